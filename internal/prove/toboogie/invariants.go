package toboogie

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/classvet/classvet/internal/ir/ranges"
	"github.com/classvet/classvet/internal/prove/toboogie/world"
	"github.com/classvet/classvet/lift/bir"
)

// Bounds on the search for invariants.
const (
	largestSearched = 3000 // instructions in the method that has the loop
	mostLoopGuesses = 60
	mostGuesses     = 400 // in one procedure
	mostMovers      = 6
)

// mover is an integer that a loop changes: a variable, a field, or the length of a text.
type mover struct {
	term, start string // start is the variable that holds its value as the loop is entered
	step        string // what every update adds to it, if that is the same in each; or ""
	moves       direction
}

// guesser proposes invariants for one loop. Each is relied on only if it has held as
// the loop was entered, so the prover need only confirm that an iteration keeps it.
type guesser struct {
	*translator
	loop *loop
	hints
	live        []*bir.Var // of those that the loop assigns
	isLive      map[string]bool
	definitions map[string]string // of the variables that are assigned and not live
	movers      []*mover
	captures    []string
	claims      []string
}

func (t *translator) newGuesser(l *loop) *guesser {
	g := &guesser{translator: t, loop: l, isLive: map[string]bool{}, definitions: map[string]string{}}
	owner := l.head.owner
	if owner == nil || sizeOf(owner.body) > largestSearched {
		return g
	}
	for _, v := range owner.body.Vars {
		if name := owner.varNames[v.Index]; g.assigns(name) && t.isLiveAt(l.head.block, v) {
			g.live = append(g.live, v)
			g.isLive[name] = true
		}
	}
	if t.guesses < mostGuesses {
		g.gather()
		g.propose()
	}
	return g
}

func (g *guesser) assigns(name string) bool {
	_, assigned := g.loop.moves[name]
	return assigned
}

// isLiveAt reports whether some path from the start of a block may read v before it assigns it.
func (t *translator) isLiveAt(start *bir.Block, v *bir.Var) bool {
	seen := map[*bir.Block]bool{}
	for work := []*bir.Block{start}; len(work) > 0 && t.err == nil; work = work[1:] {
		b := work[0]
		if seen[b] {
			continue
		}
		seen[b] = true
		t.spend(1)
		first := slices.IndexFunc(b.Instrs, func(in bir.Instr) bool { return bir.Assigned(in) == v || reads(in, v) })
		if first >= 0 && reads(b.Instrs[first], v) {
			return true
		}
		if first < 0 {
			work = append(work, b.Succs...)
		}
		for _, h := range b.Handlers {
			work = append(work, h.Block)
		}
	}
	return false
}

func reads(in bir.Instr, v *bir.Var) bool {
	for e := range bir.Walk(in) {
		if e == v {
			return true
		}
	}
	return false
}

// intervals returns what the interval analysis knows at the head. It needs no check.
func (g *guesser) intervals() (facts []string) {
	owner := g.loop.head.owner
	if len(g.live) == 0 || g.MathIntegers {
		return nil
	}
	if !owner.solved {
		owner.intervals, _ = ranges.Solve(g.ctx, owner.body, ranges.Options{Trusts: g.isAccountedFor}) // past a limit there are just no facts
		owner.solved = true
	}
	if owner.intervals == nil {
		return nil
	}
	for _, frame := range owner.intervals.Walk(g.loop.head.block) {
		for _, v := range g.live {
			if v.Kind() != bir.Int {
				continue
			}
			if s := frame.Value(v); !s.IsEmpty() && (s.Lo > math.MinInt32 || s.Hi < math.MaxInt32) {
				facts = append(facts, between(number(s.Lo), owner.varNames[v.Index], number(s.Hi+1)))
			}
		}
		break
	}
	return facts
}

// isAccountedFor reports whether a method's contract is built in, or is listed as an assumption wherever it is called.
func (g *guesser) isAccountedFor(ref *bir.Ref) bool {
	shipped := g.shippedMethod(ref) != nil && g.callee(g.loop.head.owner.method.Class, ref) == nil
	return shipped || g.world.Intrinsic(ref) != world.NoIntrinsic
}

// gather collects the hints of the loop's body, and finds the movers.
func (g *guesser) gather() {
	g.spend(len(g.nodes))
	for _, n := range g.nodes {
		if g.loop.contains(n) {
			g.comparisons = append(g.comparisons, n.hints.comparisons...)
			g.updates = append(g.updates, n.hints.updates...)
		}
	}
	for _, u := range g.updates {
		if u.cell.heap == "" && !g.isLive[u.target] {
			g.definitions[u.target] = u.value
		}
	}
	for _, v := range g.live {
		switch name := g.loop.head.owner.varNames[v.Index]; {
		case v.Kind() == bir.Int || v.Kind() == bir.Long:
			g.addMover(name, g.stepOf(name))
		case v.Type == "L"+stringClass+";":
			g.addMover(stringLength(name), "1")
		}
	}
	for _, u := range g.updates {
		if object := g.resolve(u.cell.object); u.cell.heap == fields && g.isFixed(object) {
			g.addMover(g.resolve(u.target), g.stepOf(u.target))
		}
	}
	for _, w := range g.loop.writes {
		if w.heap == fields && strings.HasSuffix(w.key, "..chars") && g.isFixed(w.object) {
			g.addMover(apply("textLength", now.read(w)), "1")
		}
	}
}

// resolve rewrites a term over the variables that have a meaning at the head, as far as it can.
func (g *guesser) resolve(term string) string {
	const deepest, longest = 3, 400
	for i := 0; i < deepest && len(term) < longest; i++ {
		term = substitute(term, func(name string) string { return g.definitions[name] })
	}
	return term
}

func (g *guesser) mentions(term string, test func(name string) bool) bool {
	return slices.ContainsFunc(identifiers().FindAllString(term, -1), test)
}

// isFixed reports whether a term has none of the loop's variables. It may read the heap.
func (g *guesser) isFixed(term string) bool { return term != "" && !g.mentions(term, g.assigns) }

// stepOf returns what each update of a variable or a cell adds to it, or "".
func (g *guesser) stepOf(target string) (step string) {
	for _, u := range g.updates {
		if u.target != target {
			continue
		}
		value, self := g.resolve(u.value), g.resolve(target)
		rest, adds := strings.CutPrefix(value, "("+self+" + ")
		if !adds {
			rest, _ = strings.CutPrefix(value, "("+self+" - ")
		}
		amount := strings.TrimSuffix(rest, ")")
		if rest == value || !g.isFixed(amount) {
			return ""
		}
		if !adds {
			amount = negative(amount)
		}
		if step != "" && step != amount {
			return ""
		}
		step = amount
	}
	return step
}

func negative(x string) string {
	if n := valueOf(x); n != nil {
		return literal(n.Neg(n))
	}
	return infix("0", "-", x)
}

func (g *guesser) addMover(term, step string) {
	if len(g.movers) == mostMovers || slices.ContainsFunc(g.movers, func(m *mover) bool { return m.term == term }) {
		return
	}
	m := &mover{term: term, start: g.capture(term, "int"), step: step}
	if n := valueOf(step); n != nil && n.Sign() > 0 {
		m.moves = rises
	} else if n != nil {
		m.moves = falls
	}
	g.movers = append(g.movers, m)
}

// capture returns a variable that has the value of x as the loop is entered.
func (g *guesser) capture(x, sort string) string {
	name := g.declareLocal("loop", "start", sort)
	g.captures = append(g.captures, name+" := "+x+";")
	return name
}

func (g *guesser) claim(fact string) {
	meaningless := func(name string) bool { return g.assigns(name) && !g.isLive[name] }
	if len(g.claims) < mostLoopGuesses && !slices.Contains(g.claims, fact) && !g.mentions(fact, meaningless) {
		g.claims = append(g.claims, fact)
	}
}

// propose makes the guesses, the likeliest first.
func (g *guesser) propose() {
	g.guessFrames()
	for _, m := range g.movers {
		g.guessAlone(m)
	}
	for _, c := range g.comparisons {
		g.guessBounds(c, true)
	}
	g.guessRelations()
	g.guessReferences()
	for _, m := range g.movers {
		g.guessElements(m)
	}
	for _, n := range g.nodes {
		for _, c := range n.hints.comparisons {
			if !g.loop.contains(n) && n.pc >= g.loop.head.pc && len(g.claims) < mostLoopGuesses {
				g.guessBounds(c, false)
			}
		}
	}
}

// guessFrames guesses that the loop writes less than its instructions show: that
// it reaches the same objects each time, and makes no call that is guessed to be unreached.
func (g *guesser) guessFrames() {
	var writes []location
	for _, w := range g.loop.likelyWrites {
		w.object = g.resolve(w.object)
		if g.assigns(w.object) && strings.HasPrefix(w.object, newPrefix+".") {
			continue
		}
		if !g.isFixed(w.object) {
			w.object = ""
		}
		if w.heap == elements || w.heap == refElements {
			w.key, w.from, w.to = "", "", ""
		}
		w.when, w.sparesFinals = "", false
		if !slices.Contains(writes, w) {
			writes = append(writes, w)
		}
	}
	inferred := g.inferredWrites(g.loop)
	for _, h := range heaps {
		widened := func(w location) bool { return w.heap == h && w.object == "" && !slices.Contains(writes, w) }
		if slices.ContainsFunc(inferred, widened) && (&frame{writes, clock}).permits(h, "o", "k") != "true" {
			g.guessFrame(h, writes)
		}
	}
}

func (g *guesser) guessFrame(h heap, writes []location) {
	f := &frame{since: g.capture(clock, "int")}
	for _, w := range writes {
		if w.heap == h && w.object != "" {
			w.object = g.capture(w.object, "Ref")
		}
		f.locations = append(f.locations, w)
	}
	sort := "[Ref][int]int"
	if h == refFields || h == refElements {
		sort = "[Ref][int]Ref"
	}
	cell := now.read(location{heap: h, object: "o", key: "k"})
	g.claim(fmt.Sprintf("(forall o: Ref, k: int :: {%s} %s || %[1]s == %[3]s[o][k])", cell, f.permits(h, "o", "k"), g.capture(string(h), sort)))
}

func (g *guesser) guessAlone(m *mover) {
	if m.moves != falls && g.loop.moves[m.term] != rises {
		g.claim(infix(m.term, ">=", m.start))
	}
	if m.moves != rises && g.loop.moves[m.term] != falls {
		g.claim(infix(m.term, "<=", m.start))
	}
	if m.moves == "" {
		g.claim(infix(m.term, ">=", "0"))
		g.claim(infix(m.term, ">", "0"))
	} else if size := valueOf(m.step); size.Abs(size).BitLen() > 1 {
		g.claim(infix(infix(m.distance(), "mod", literal(size)), "==", "0"))
	}
}

func (m *mover) distance() string { return infix(m.term, "-", m.start) }

func (m *mover) isIn(term string) bool {
	return strings.Contains(term, m.term) && (strings.ContainsAny(m.term, "[(") || slices.Contains(identifiers().FindAllString(term, -1), m.term))
}

func (m *mover) isUnit() bool { return m.step == "1" || m.step == "(-1)" }

// guessBounds guesses that the two sides of a comparison keep their order or, if the loop makes it, pass each other by at most one step.
func (g *guesser) guessBounds(c comparison, inLoop bool) {
	x, y := g.resolve(c.x), g.resolve(c.y)
	moverIn := func(term string) int { return slices.IndexFunc(g.movers, func(m *mover) bool { return m.isIn(term) }) }
	if moverIn(x) < 0 {
		x, y, c.op = y, x, mirrored[c.op]
	}
	if moverIn(x) < 0 || inLoop && (strings.Contains(x+y, "Elements[") && !strings.Contains(x+y, "length(") || strings.Contains(x+y, "textChar(")) {
		return
	}
	m, step := g.movers[moverIn(x)], "1"
	if size := valueOf(m.step); size != nil {
		step = literal(size.Abs(size))
	}
	// A counter needs a bound only on the side to which it moves.
	simple := x == m.term && moverIn(y) < 0
	strict := c.op == bir.Lt || c.op == bir.Ge // the code tells x < y from x >= y
	if !simple || m.moves != falls {
		g.claim(infix(x, "<=", y))
		if strict || m.moves == "" {
			g.claim(infix(x, "<", y))
		}
		if inLoop && (!strict || step != "1" || !simple) {
			g.claim(infix(x, "<=", infix(y, "+", step)))
		}
	}
	if !simple || m.moves != rises {
		g.claim(infix(x, ">=", y))
		if !strict {
			g.claim(infix(x, ">", y))
		}
		if inLoop && (strict || step != "1" || !simple) {
			g.claim(infix(x, ">=", infix(y, "-", step)))
		}
	}
}

// guessRelations guesses that two counters keep pace, that one is the sum of two others, and that other movers keep their order.
func (g *guesser) guessRelations() {
	for i, m := range g.movers {
		for j, n := range g.movers[:i] {
			x, y := m.term, n.term
			switch {
			case m.moves != "" && n.moves != "", m.isUnit() && n.step != "", n.isUnit() && m.step != "":
				x, y = infix(n.step, "*", m.distance()), infix(m.step, "*", n.distance())
			case m.isUnit() || n.isUnit():
				g.claim(infix(m.distance(), "==", n.distance()))
			}
			g.claim(infix(x, "<=", y))
			g.claim(infix(x, ">=", y))
			for _, o := range g.movers[:j] {
				if m.isUnit() && n.isUnit() && o.isUnit() {
					a, b, c := infix(m.step, "*", m.distance()), infix(n.step, "*", n.distance()), infix(o.step, "*", o.distance())
					g.claim(infix(a, "==", infix(b, "+", c)))
					g.claim(infix(b, "==", infix(a, "+", c)))
					g.claim(infix(c, "==", infix(a, "+", b)))
				}
			}
		}
	}
}

// guessReferences guesses that a variable stays other than null, or becomes so in the first iteration.
func (g *guesser) guessReferences() {
	counter := slices.IndexFunc(g.movers, (*mover).isUnit)
	for _, v := range g.live {
		if v.Kind() != bir.Reference {
			continue
		}
		present := infix(g.loop.head.owner.varNames[v.Index], "!=", "null")
		g.claim(present)
		if counter >= 0 {
			g.claim(or(present, infix(g.movers[counter].distance(), "==", "0")))
		}
	}
	for _, u := range g.updates {
		if u.cell.heap == refFields && g.isFixed(g.resolve(u.cell.object)) {
			g.claim(infix(g.resolve(u.target), "!=", "null"))
		}
	}
}

// guessElements guesses that what an iteration stores or finds at a counter's index stays true of the elements that it has passed.
func (g *guesser) guessElements(m *mover) {
	if !m.isUnit() || !g.isLive[m.term] {
		return
	}
	passed := between(m.start, "k", m.term)
	if m.moves == falls {
		passed = and(infix(m.term, "<", "k"), infix("k", "<=", m.start))
	}
	atIndex := func(term string) string {
		return substitute(g.resolve(term), func(name string) string { return map[string]string{m.term: "k"}[name] })
	}
	isElement := func(term string) bool {
		return strings.HasSuffix(term, "][k]") || strings.HasPrefix(term, "textChar(") && strings.HasSuffix(term, ", k)")
	}
	claim := func(element string, op bir.Relation, other string) {
		if isElement(element) && other != "" {
			g.claim(fmt.Sprintf("(forall k: int :: {%s} %s)", element, implies(passed, infix(element, string(op), other))))
		}
	}
	for _, u := range g.updates {
		claim(atIndex(u.target), bir.Eq, atIndex(u.value))
		if u.cell.heap == refElements {
			claim(atIndex(u.target), bir.Ne, "null")
		}
	}
	for _, c := range g.comparisons {
		x, y := atIndex(c.x), atIndex(c.y)
		if !isElement(x) {
			x, y, c.op = y, x, mirrored[c.op]
		}
		claim(x, c.op, y)
		claim(x, negated[c.op], y)
	}
}

// invariant is a guess, and the variable that says whether it has held on entry.
type invariant struct {
	number      int
	claim, held string
}

// number gives the claims their numbers.
func (g *guesser) number() (all []invariant) {
	for _, claim := range g.claims {
		all = append(all, invariant{g.newGuess(), claim, g.declareLocal("loop", "held", "bool")})
	}
	return all
}
