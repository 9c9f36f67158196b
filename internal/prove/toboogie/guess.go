package toboogie

import (
	"cmp"
	"slices"
	"strings"
)

// A guess is a claim that may help a proof: an invariant, or that a call is never reached. Its
// lines stand in a procedure's text as comments, until a variant of the text switches them on.

// guessed marks a line that belongs to a guess.
type guessed struct {
	number int // from 1; or allGuesses
	role   guessRole
}

const allGuesses = -1 // for a line that any guess may need

type guessRole int

const (
	usesGuess      guessRole = iota // the line counts whenever the guess does
	checksGuess                     // only while the guess is on trial
	followsVerdict                  // only once the guess is confirmed
)

const guessMark = "//? "

// Guesses is a set of a procedure's guesses.
type Guesses map[int]bool

func (t *translator) newGuess() int {
	t.guesses++
	return t.guesses
}

func (t *translator) emitGuess(number int, role guessRole, text string) {
	t.add(command{text: guessMark + text, guessed: guessed{number, role}})
}

// guessUnreached guesses that the current point is never reached.
func (t *translator) guessUnreached() int {
	number := t.newGuess()
	t.emitGuess(number, checksGuess, "assert false;")
	t.emitGuess(number, followsVerdict, "assume false;")
	return number
}

// Guesses returns all of p's.
func (p *Procedure) Guesses() Guesses {
	all := Guesses{}
	for _, g := range p.guessed {
		if g.number != allGuesses {
			all[g.number] = true
		}
	}
	return all
}

// GuessesCalls reports whether confirming guesses could show that some of p.Calls never happen.
func (p *Procedure) GuessesCalls() bool {
	return slices.ContainsFunc(p.unseen, func(c unseenCall) bool { return c.guess > 0 && len(c.targets) > 0 })
}

// GuessAt returns the guess that is checked on a line, or 0.
func (p *Procedure) GuessAt(line int) int {
	if g := p.guessed[line]; g.role == checksGuess {
		return g.number
	}
	return 0
}

// Trial returns the text with some guesses both checked and relied on. If none of their checks fails, they all hold.
func (p *Procedure) Trial(guesses Guesses) string { return p.variant(guesses, checksGuess) }

// Confirm makes p rely on some guesses, which a Trial has shown to hold. No line moves.
func (p *Procedure) Confirm(guesses Guesses) {
	p.Text = p.variant(guesses, followsVerdict)
	p.listCalls(guesses)
}

func (p *Procedure) variant(guesses Guesses, role guessRole) string {
	lines := strings.Split(p.Text, "\n")
	for line, g := range p.guessed {
		if (g.number == allGuesses || guesses[g.number]) && (g.role == usesGuess || g.role == role) {
			lines[line-1] = strings.Replace(lines[line-1], guessMark, "", 1)
		}
	}
	return strings.Join(lines, "\n")
}

func (p *Procedure) listCalls(confirmed Guesses) {
	p.Calls, p.CallsOut = nil, ""
	for _, call := range p.unseen {
		if confirmed[call.guess] {
			continue
		}
		p.CallsOut = cmp.Or(p.CallsOut, call.outside)
		for _, m := range call.targets {
			if m.Member.HasCode() && !slices.Contains(p.Calls, m) {
				p.Calls = append(p.Calls, m)
			}
		}
	}
}
