package record

import (
	"context"

	"github.com/glr/glr"
	"github.com/glr/glr/cmd/glr/internal/input"
)

// Counts asks for the number of derivations of each sentence, one a line.
type Counts struct{}

// Frame is empty.
func (Counts) Frame() Frame { return Frame{} }

func (Counts) holdsMessages() bool { return false }

func (Counts) beamAdvice() string {
	return "a count needs the complete forest; get the likely derivations with glr forest --beam 5"
}

func (Counts) answer(ctx context.Context, p *glr.Parser, s input.Sentence) ([]byte, error) {
	f, err := p.Forest(ctx, s.Sentence)
	if err != nil {
		return nil, err
	}
	count, err := f.Count()
	if err != nil {
		return nil, err
	}
	return []byte(count.String() + "\n"), nil
}

func (Counts) placeholder(_ input.Sentence, o outcome) []byte {
	if o.Status == NoParse {
		return []byte("0\n")
	}
	return []byte(o.Status + "\n")
}
