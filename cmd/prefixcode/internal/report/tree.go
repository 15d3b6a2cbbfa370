package report

import (
	"bufio"
	"fmt"
	"strings"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/codebook"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/quote"
)

// Tree draws the code for a terminal, in up to maxLines lines.
func Tree(w *bufio.Writer, b *codebook.Codebook, maxLines int) {
	root := wholeTree(b)
	shown := 0
	var draw func(t subtree, indent string)
	draw = func(t subtree, indent string) {
		for child, rest := range t.children() {
			maxLines--
			if maxLines < 0 {
				return
			}
			fork, below := "├─", "│ "
			if len(rest.rows) == 0 {
				fork, below = "└─", "  "
			}
			w.WriteString(indent + fork + quote.Visible(child.digitsFrom(t.depth)))
			if row := child.rows[0]; child.isLeaf() {
				fmt.Fprintf(w, "  %s  (%s, weight %s)", quote.Visible(b.Name(row)), quote.Visible(b.Codeword(row)), b.Table.WeightText(row))
				shown++
			}
			w.WriteByte('\n')
			draw(child, indent+below)
		}
	}
	w.WriteString("•\n")
	draw(root, "")
	writeCut(w, len(root.rows)-shown, "symbols")
}

// Dot writes the whole code as a Graphviz graph.
func Dot(w *bufio.Writer, b *codebook.Codebook) {
	// Graphviz reads backslashes and entities in a label, and refuses a very long one.
	escaper := strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;")
	label := func(text string) string { return escaper.Replace(elide(quote.Visible(text), 100)) }
	nodes := 0
	var draw func(t subtree, id int)
	draw = func(t subtree, id int) {
		if t.isLeaf() {
			fmt.Fprintf(w, "  n%d [shape=box, style=filled, fillcolor=%q, label=\"%s\\nweight %s\\n%s\"];\n",
				id, leafFill, label(b.Name(t.rows[0])), t.weightText(), label(t.digitsFrom(0)))
			return
		}
		fmt.Fprintf(w, "  n%d [label=\"%s\"];\n", id, t.weightText())
		for child := range t.children() {
			nodes++
			fmt.Fprintf(w, "  n%d -> n%d [label=\" %s\"];\n", id, nodes, label(child.digitsFrom(t.depth)))
			draw(child, nodes)
		}
	}
	w.WriteString("digraph code {\n  ordering=out;\n  node [shape=ellipse, width=0.4, height=0.3, fontname=Helvetica];\n")
	fmt.Fprintf(w, "  edge [arrowhead=none, fontname=Helvetica, fontcolor=%q];\n", digitColor)
	draw(wholeTree(b), 0)
	w.WriteString("}\n")
}
