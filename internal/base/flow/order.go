package flow

import "slices"

// ReversePostorder returns the nodes that node 0 reaches, of count in all. In that order only a loop's edge leads back.
//
// It calls appendSuccs once for each of them, to append the node's successors to a list.
// The search follows the last successor first.
func ReversePostorder(count int, appendSuccs func(list []int, node int) []int) []int {
	return new(Search).ReversePostorder(count, appendSuccs)
}

// Search keeps the storage of one depth-first search for the next. The zero value is ready.
type Search struct {
	order, stack []int
	seen         []bool
}

// ReversePostorder is the function of that name. The next call reuses the result.
func (s *Search) ReversePostorder(count int, appendSuccs func(list []int, node int) []int) []int {
	order := slices.Grow(s.order[:0], count)
	seen := append(s.seen[:0], make([]bool, count)...)
	// The stack holds nodes to visit. Below a node's successors lies ^node, which is popped when they are all finished.
	stack := append(s.stack[:0], 0)
	for len(stack) > 0 {
		node := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		switch {
		case node < 0:
			order = append(order, ^node)
		case !seen[node]:
			seen[node] = true
			stack = appendSuccs(append(stack, ^node), node)
		}
	}
	*s = Search{order, stack, seen}
	slices.Reverse(order)
	return order
}
