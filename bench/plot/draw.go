package main

import (
	"fmt"
	"html"
	"math"
	"strings"
)

// The layout, in pixels. The legend stands to the right of the frame.
const (
	width, height            = 860, 460
	left, right, top, bottom = 70, 630, 50, 405
	legendLeft, legendStep   = right + 20, 22
)

// colours are Okabe and Ito's, which colour-blind readers can tell apart.
var colours = []string{"#0072b2", "#56b4e9", "#009e73", "#d55e00", "#cc79a7", "#e69f00", "#000000"}

// mostTicks keeps the labels of the lengths apart.
const mostTicks = 12

// A canvas is an SVG document under way, with the ranges of its axes.
type canvas struct {
	strings.Builder
	longest, tick int // in tokens
	low, high     int // powers of ten, in nanoseconds
}

func draw(title string, all []series) string {
	c := newCanvas(all)
	fmt.Fprintf(c, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" font-family="sans-serif" font-size="13">`+"\n",
		width, max(height, top+legendStep*(len(all)+1)))
	fmt.Fprintf(c, "<title>%s</title>\n", html.EscapeString(title))
	c.WriteString(`<rect width="100%" height="100%" fill="white"/>` + "\n") // for pages with a dark theme
	c.text(left, top-22, `font-size="15" font-weight="bold"`, title)
	c.axes()
	for i, s := range all {
		c.series(i, s)
	}
	c.WriteString("</svg>\n")
	return c.String()
}

func newCanvas(all []series) *canvas {
	c := &canvas{low: math.MaxInt, high: math.MinInt}
	for _, s := range all {
		for _, p := range s.points {
			power := int(math.Floor(math.Log10(p.nanoseconds)))
			c.longest = max(c.longest, p.tokens)
			c.low = min(c.low, power)
			c.high = max(c.high, power+1)
		}
	}
	c.tick = roundTick(c.longest)
	c.longest = (c.longest + c.tick - 1) / c.tick * c.tick
	return c
}

// roundTick returns the least of 1, 2, 5, 10, 20, ... that needs at most mostTicks.
func roundTick(longest int) int {
	for power := 1; ; power *= 10 {
		for _, factor := range []int{1, 2, 5} {
			if factor*power*mostTicks >= longest {
				return factor * power
			}
		}
	}
}

func (c *canvas) x(tokens int) float64 {
	return left + (right-left)*float64(tokens)/float64(c.longest)
}

func (c *canvas) y(power float64) float64 {
	return bottom - (bottom-top)*(power-float64(c.low))/float64(c.high-c.low)
}

func (c *canvas) axes() {
	const grid = `stroke="#ddd"`
	for power := c.low; power <= c.high; power++ {
		y := c.y(float64(power))
		c.line(left, y, right, y, grid)
		c.text(left-8, y+4, `text-anchor="end"`, timeLabel(power))
	}
	for tokens := 0; tokens <= c.longest; tokens += c.tick {
		x := c.x(tokens)
		c.line(x, top, x, bottom, grid)
		c.text(x, bottom+18, `text-anchor="middle"`, fmt.Sprint(tokens))
	}
	c.text((left+right)/2, bottom+42, `text-anchor="middle"`, "sentence length in tokens")
}

// timeLabel names 10^power nanoseconds.
func timeLabel(power int) string {
	units := []string{"ns", "µs", "ms", "s"}
	unit := min(max(power/3, 0), len(units)-1)
	return fmt.Sprintf("%g %s", math.Pow10(power-3*unit), units[unit])
}

func (c *canvas) series(i int, s series) {
	colour := colours[i%len(colours)]
	// Dashes tell lines apart once the colours run out.
	stroke := fmt.Sprintf(`stroke="%s" stroke-width="2" stroke-dasharray="6 %d"`, colour, 3*(i/len(colours)))
	var path []string
	for _, p := range s.points {
		x, y := c.x(p.tokens), c.y(math.Log10(p.nanoseconds))
		path = append(path, fmt.Sprintf("%.1f,%.1f", x, y))
		fmt.Fprintf(c, `<circle cx="%.1f" cy="%.1f" r="2.5" fill="%s"/>`+"\n", x, y, colour)
	}
	fmt.Fprintf(c, `<polyline points="%s" fill="none" %s/>`+"\n", strings.Join(path, " "), stroke)
	y := float64(top + 8 + legendStep*i)
	c.line(legendLeft, y, legendLeft+20, y, stroke)
	c.text(legendLeft+26, y+4, "", s.name)
}

func (c *canvas) line(x1, y1, x2, y2 float64, attributes string) {
	fmt.Fprintf(c, `<line x1="%.1f" y1="%.1f" x2="%.1f" y2="%.1f" %s/>`+"\n", x1, y1, x2, y2, attributes)
}

func (c *canvas) text(x, y float64, attributes, text string) {
	fmt.Fprintf(c, `<text x="%.1f" y="%.1f" %s>%s</text>`+"\n", x, y, attributes, html.EscapeString(text))
}
