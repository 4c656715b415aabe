package progress

import (
	"fmt"
	"io"
	"strings"
	"sync/atomic"
	"time"
)

const (
	// redrawAfter keeps the figures readable, and a short run free of any bar.
	redrawAfter = 150 * time.Millisecond
	// A gauge has at most so many cells, and is left out if the least do not fit.
	mostCells, leastCells = 30, 5
)

// A Bar is the last line of a terminal. It uses no control character but the
// carriage return, which every terminal knows. A nil Bar shows nothing.
type Bar struct {
	screen  io.Writer
	columns func() int
	total   atomic.Int64

	earlier      int
	firstPart    float64 // for ShowPart
	start, drawn time.Time
	shown        int // columns
}

// NewBar returns the bar of a run that begins with some sentences done earlier.
func NewBar(screen io.Writer, columns func() int, earlier int) *Bar {
	now := time.Now()
	return &Bar{screen: screen, columns: columns, earlier: earlier, start: now, drawn: now}
}

// SetTotal may be called from any goroutine. Until then no end is shown.
func (b *Bar) SetTotal(sentences int) { b.total.Store(int64(sentences)) }

// Show draws the bar if it is time to.
func (b *Bar) Show(done int) { b.draw(func(room int) string { return b.line(done, room) }) }

// ShowPart is Show for work of which a part, from 0 to 1, is done. The first call
// says where it began.
func (b *Bar) ShowPart(done float64, stage string) {
	if b != nil && b.firstPart == 0 {
		b.firstPart = done
		b.start = time.Now()
	}
	b.draw(func(room int) string {
		figures := fmt.Sprintf("%3.0f%%  %s", 100*done, stage)
		if done > b.firstPart {
			left := float64(b.drawn.Sub(b.start)) * (1 - done) / (done - b.firstPart)
			figures += fmt.Sprintf("  %v left", time.Duration(left).Round(time.Second))
		}
		return withGauge(figures, done, room)
	})
}

func (b *Bar) draw(lineFor func(room int) string) {
	if b == nil || time.Since(b.drawn) < redrawAfter {
		return
	}
	b.drawn = time.Now()
	room := b.columns() - 1 // a full line would wrap
	line := lineFor(room)
	_, _ = fmt.Fprintf(b.screen, "\r%-*s", min(b.shown, room), line) // a run goes on without its bar
	b.shown = len(line)
}

func (b *Bar) line(done, room int) string {
	elapsed, total := b.drawn.Sub(b.start), int(b.total.Load())
	rate := float64(done-b.earlier) / elapsed.Seconds()
	if total == 0 || done > total {
		return clip(fmt.Sprintf("%d done  %s  %v so far", done, speed(rate), elapsed.Round(time.Second)), room)
	}
	figures := fmt.Sprintf("%3d%%  %d/%d  %s", 100*done/total, done, total, speed(rate))
	if rate > 0 {
		figures += fmt.Sprintf("  %v left", time.Duration(float64(total-done)/rate+0.5)*time.Second)
	}
	return withGauge(figures, float64(done)/float64(total), room)
}

func withGauge(figures string, done float64, room int) string {
	if cells := min(mostCells, room-len(figures)-len("[] ")); cells >= leastCells {
		figures = fmt.Sprintf("[%-*s] %s", cells, strings.Repeat("=", int(float64(cells)*done)), figures)
	}
	return clip(figures, room)
}

func speed(perSecond float64) string {
	if perSecond < 1 {
		return fmt.Sprintf("%.1f/min", 60*perSecond)
	}
	return fmt.Sprintf("%.1f/s", perSecond)
}

func clip(line string, room int) string { return line[:max(0, min(len(line), room))] }

// Erase leaves the cursor at the start of an empty line.
func (b *Bar) Erase() {
	if b != nil && b.shown > 0 {
		_, _ = fmt.Fprintf(b.screen, "\r%*s\r", b.columns()-1, "") // with any ^C that the terminal has put behind it
		b.shown = 0
	}
}

// Above returns a writer to w, which is on the same terminal, that erases the bar first.
func (b *Bar) Above(w io.Writer) io.Writer { return erasingWriter{b, w} }

type erasingWriter struct {
	bar *Bar
	w   io.Writer
}

func (e erasingWriter) Write(p []byte) (int, error) {
	e.bar.Erase()
	return e.w.Write(p)
}
