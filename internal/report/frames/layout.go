package frames

import (
	"cmp"
	"slices"
)

// The page stacks blocks in the order of the code, because blocks that list
// frames are too wide to stand side by side. Edges run in lanes beside them:
// handlers on the right, all others on the left. Edges of one kind to one block
// share a lane, and short ones lie nearest, so that few cross.

// bundle is the edges of one kind that lead to one block.
type bundle struct {
	to   int
	kind edgeKind
}

// span is the stretch of a lane that a bundle takes. Position 2i is the top of
// block i, where edges arrive, and 2i+1 its bottom, where they leave.
type span struct {
	bundle
	from, until int
	lane        int // from 1
}

// maxLanes bounds the search for a free lane. Further bundles share the last.
const maxLanes = 64

// lanes assigns a lane to each bundle on one side, and returns how many there are.
func lanes(blocks []block, handlers bool) (map[bundle]span, int) {
	spans := spansOf(blocks, handlers)
	slices.SortStableFunc(spans, func(a, b span) int { return cmp.Compare(a.until-a.from, b.until-b.from) })
	assigned := map[bundle]span{}
	var taken [][]span // for each lane, in order of position
	for _, s := range spans {
		lane := 0
		for ; lane < maxLanes; lane++ {
			if lane == len(taken) {
				taken = append(taken, nil)
			}
			at, _ := slices.BinarySearchFunc(taken[lane], s.from, func(t span, from int) int { return cmp.Compare(t.until, from) })
			if at == len(taken[lane]) || taken[lane][at].from > s.until {
				taken[lane] = slices.Insert(taken[lane], at, s)
				break
			}
		}
		s.lane = min(lane+1, maxLanes)
		assigned[s.bundle] = s
	}
	return assigned, len(taken)
}

func spansOf(blocks []block, handlers bool) []span {
	var spans []span
	index := map[bundle]int{}
	for i := range blocks {
		for _, e := range blocks[i].edges {
			if e.straight(i) || (e.kind == catch) != handlers {
				continue
			}
			b := bundle{e.to, e.kind}
			if _, ok := index[b]; !ok {
				index[b] = len(spans)
				spans = append(spans, span{bundle: b, from: 2 * e.to, until: 2 * e.to})
			}
			s := &spans[index[b]]
			s.from, s.until = min(s.from, 2*i+1), max(s.until, 2*i+1)
		}
	}
	return spans
}

// straight reports whether e, which leaves block from, needs no lane.
func (e edge) straight(from int) bool { return e.kind != catch && e.to == from+1 }
