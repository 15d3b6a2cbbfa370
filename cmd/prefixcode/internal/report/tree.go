package report

import (
	"bufio"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/codebook"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/quote"
)

type leaf struct {
	row    int
	digits []uint16
}

// A subtree is the leaves, in order, that share their first `depth` digits.
type subtree struct {
	leaves []leaf
	depth  int
}

func wholeTree(b *codebook.Codebook) (root subtree) {
	for row := range b.Code.Len() {
		if b.Code.Length(row) > 0 {
			root.leaves = append(root.leaves, leaf{row, b.Code.Codeword(row)})
		}
	}
	slices.SortFunc(root.leaves, func(a, b leaf) int { return slices.Compare(a.digits, b.digits) })
	return root
}

func (t subtree) isLeaf() bool { return len(t.leaves) == 1 && t.depth == len(t.leaves[0].digits) }

// children yields each child, and whether it is the last. A chain with no fork is one edge.
func (t subtree) children() iter.Seq2[subtree, bool] {
	return func(yield func(subtree, bool) bool) {
		for rest := t.leaves; len(rest) > 0 && !t.isLeaf(); {
			first, n, depth := rest[0].digits, 1, t.depth
			for n < len(rest) && rest[n].digits[depth] == first[depth] {
				n++
			}
			for depth < len(first) && first[depth] == rest[n-1].digits[depth] {
				depth++
			}
			child := subtree{rest[:n], depth}
			if rest = rest[n:]; !yield(child, len(rest) == 0) {
				return
			}
		}
	}
}

func edgeText(b *codebook.Codebook, parent, child subtree) string {
	return quote.Visible(string(b.Spelling.Append(nil, child.leaves[0].digits[parent.depth:child.depth])))
}

// Tree draws the code for a terminal, in up to maxLines lines.
func Tree(w *bufio.Writer, b *codebook.Codebook, maxLines int) {
	root, shown := wholeTree(b), 0
	var draw func(t subtree, indent string)
	draw = func(t subtree, indent string) {
		for child, last := range t.children() {
			if maxLines--; maxLines < 0 {
				return
			}
			fork, below := "├─", "│ "
			if last {
				fork, below = "└─", "  "
			}
			w.WriteString(indent + fork + edgeText(b, t, child))
			if row := child.leaves[0].row; child.isLeaf() {
				fmt.Fprintf(w, "  %s  (%s, weight %s)", quote.Visible(b.Name(row)), quote.Visible(b.Codeword(row)), b.Table.WeightText(row))
				shown++
			}
			w.WriteByte('\n')
			draw(child, indent+below)
		}
	}
	w.WriteString("•\n")
	draw(root, "")
	writeCut(w, len(root.leaves)-shown, "symbols")
}

// Dot writes the code as a Graphviz graph.
func Dot(w *bufio.Writer, b *codebook.Codebook) {
	// Graphviz reads backslashes and entities in a label, and refuses a very long one.
	escaper := strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;")
	label := func(text string) string { return escaper.Replace(shorten(text, 100)) }
	nodes := 0
	var draw func(t subtree, id int)
	draw = func(t subtree, id int) {
		for child := range t.children() {
			nodes++
			if row := child.leaves[0].row; child.isLeaf() {
				fmt.Fprintf(w, "  n%d [shape=box, label=\"%s\\n%s\"];\n", nodes, label(quote.Visible(b.Name(row))), label(b.Table.WeightText(row)))
			}
			fmt.Fprintf(w, "  n%d -> n%d [label=\" %s\"];\n", id, nodes, label(edgeText(b, t, child)))
			draw(child, nodes)
		}
	}
	w.WriteString("digraph code {\n  ordering=out;\n  node [shape=point, fontname=Helvetica];\n  edge [arrowhead=none, fontname=Helvetica];\n  n0;\n")
	draw(wholeTree(b), 0)
	w.WriteString("}\n")
}
