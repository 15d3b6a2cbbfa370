package report

import (
	"cmp"
	"slices"
)

// A picture has at most this many rows, and levels below its root.
const mostRows, mostLevels = 128, 20

// A node is a subtree in a picture. With no children it takes a row: as a leaf, or folded.
type node struct {
	subtree
	children []*node
	level    int
	priority float64
	overflow bool // it stands for the children of its parent that did not fit
}

// byPriority prefers the deeper of two equals, so that even weights show some leaves too.
func byPriority(a, b *node) int {
	return cmp.Or(cmp.Compare(a.priority, b.priority), cmp.Compare(a.level, b.level))
}

// fold opens the way to the heaviest symbols first, until the picture is full.
func fold(whole subtree) *node {
	root := &node{subtree: whole}
	closed := []*node{root}
	for spare := mostRows - 1; spare > 0 && len(closed) > 0; {
		heaviest := slices.MaxFunc(closed, byPriority)
		closed = slices.DeleteFunc(closed, func(n *node) bool { return n == heaviest })
		heaviest.open(spare + 1)
		spare -= len(heaviest.children) - 1
		for _, child := range heaviest.children {
			if !child.isLeaf() && !child.overflow && child.level < mostLevels {
				child.priority = child.heaviest()
				closed = append(closed, child)
			}
		}
	}
	return root
}

// open gives n up to `most` children, which is 2 or more.
func (n *node) open(most int) {
	remaining := n.subtree
	for child, rest := range n.subtree.children() {
		if len(n.children) == most-1 && len(rest.rows) > 0 {
			n.children = append(n.children, &node{subtree: remaining, level: n.level + 1, overflow: true})
			return
		}
		n.children = append(n.children, &node{subtree: child, level: n.level + 1})
		remaining = rest
	}
}
