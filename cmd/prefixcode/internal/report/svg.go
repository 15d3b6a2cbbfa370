package report

import (
	"bufio"
	"fmt"
	"html"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/codebook"
	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/quote"
)

// Sizes in pixels. The font is monospaced, so that text can be measured without it.
const (
	fontSize, columnWidth = 13, 8
	rowHeight, boxHeight  = 28, 22
	pageMargin, textGap   = 16, 8
	forkOffset            = 12 // from a level's widest sum to where its edges part
	baseline              = 4  // below the middle of a line of text
)

// Longer labels lose their middle.
const longestName, longestCodeword, longestEdge = 41, 65, 13

const (
	inkColor   = "#1f2328"
	faintColor = "#59636e"
	lineColor  = "#8c959f"
	digitColor = "#b34700"
	leafFill   = "#ddebfa"
	sumFill    = "#f3f4f6"
)

// A picture is a tree that grows to the right, with a table of its leaves beside it.
type picture struct {
	w      *bufio.Writer
	root   *node
	labels map[*node]labels
	y      map[*node]int
	rows   int
	folded int // symbols that have no row of their own

	sumWidths, edgeWidths [mostLevels + 1]int
	x                     [mostLevels + 1]int // where each level's boxes start
	weightEnd, codewordX  int
	width, height         int
}

// labels are a node's texts, not yet escaped. An inner node has no name or codeword.
type labels struct{ edge, weight, name, codeword string }

// SVG draws the code's tree, folded to a bounded size. It brings its own background, to be legible on any page.
func SVG(w *bufio.Writer, b *codebook.Codebook) {
	p := &picture{w: w, root: fold(wholeTree(b)), labels: make(map[*node]labels), y: make(map[*node]int)}
	p.place(p.root, 0)
	p.spread()
	fmt.Fprintf(w, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" role="img" xml:space="preserve"`+
		` font-family="Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="%d" direction="ltr">`+"\n", p.width, p.height, fontSize)
	fmt.Fprintf(w, "<title>The tree of a prefix code in radix %d</title>\n", b.Code.Radix())
	fmt.Fprintf(w, `<rect width="%d" height="%d" rx="8" fill="#fff"/>`+"\n", p.width, p.height)
	p.text(p.weightEnd, rowY(0), "end", faintColor, "weight")
	p.text(p.codewordX, rowY(0), "start", faintColor, "codeword")
	p.draw(p.root)
	if p.folded > 0 {
		p.text(pageMargin, rowY(p.rows+1), "start", faintColor, p.caption())
	}
	w.WriteString("</svg>\n")
}

func (p *picture) caption() string {
	return fmt.Sprintf("%d of %d symbols are folded; --output tree or dot shows all", p.folded, len(p.root.rows))
}

// rowY returns the middle of a row. Row 0 holds the headings.
func rowY(row int) int { return pageMargin + row*rowHeight + boxHeight/2 }

func textWidth(text string) int { return columnWidth * width(text) }

func boxWidth(text string) int { return textWidth(text) + 2*textGap }

func labelsOf(n *node, parentDepth int) labels {
	l := labels{weight: n.weightText()}
	if n.overflow {
		l.edge = "…"
	} else if n.level > 0 {
		l.edge = elide(quote.Visible(n.digitsFrom(parentDepth)), longestEdge)
	}
	if n.children != nil {
		return l
	}
	if n.depth > 0 {
		l.codeword = elide(quote.Visible(n.digitsFrom(0)), longestCodeword)
	}
	if n.isLeaf() {
		l.name = elide(quote.Visible(n.book.Name(n.rows[0])), longestName)
	} else {
		l.name = fmt.Sprintf("%d symbols", len(n.rows))
		l.codeword += "…"
	}
	return l
}

// place labels the nodes, gives each end a row, and puts each parent midway between its outer children.
func (p *picture) place(n *node, parentDepth int) {
	l := labelsOf(n, parentDepth)
	p.labels[n] = l
	p.edgeWidths[n.level] = max(p.edgeWidths[n.level], textWidth(l.edge))
	if n.children == nil {
		p.rows++
		p.y[n] = rowY(p.rows)
		if !n.isLeaf() {
			p.folded += len(n.rows)
		}
		return
	}
	p.sumWidths[n.level] = max(p.sumWidths[n.level], boxWidth(l.weight))
	for _, child := range n.children {
		p.place(child, n.depth)
	}
	p.y[n] = (p.y[n.children[0]] + p.y[n.children[len(n.children)-1]]) / 2
}

func (p *picture) forkX(level int) int { return p.x[level] + p.sumWidths[level] + forkOffset }

// spread sets the columns and the size of the page.
func (p *picture) spread() {
	p.x[0] = pageMargin
	for level := 1; level < len(p.x); level++ {
		p.x[level] = p.forkX(level-1) + p.edgeWidths[level] + 2*textGap
	}
	treeEnd := 0
	weights, codewords := textWidth("weight"), textWidth("codeword")
	for n, l := range p.labels {
		if n.children == nil {
			treeEnd = max(treeEnd, p.x[n.level]+boxWidth(l.name))
			weights = max(weights, textWidth(l.weight))
			codewords = max(codewords, textWidth(l.codeword))
		}
	}
	p.weightEnd = treeEnd + 2*textGap + weights
	p.codewordX = p.weightEnd + 2*textGap
	p.width = p.codewordX + codewords + pageMargin
	p.height = rowY(p.rows) + boxHeight/2 + pageMargin
	if p.folded > 0 {
		p.width = max(p.width, textWidth(p.caption())+2*pageMargin)
		p.height += rowHeight
	}
}

func (p *picture) draw(n *node) {
	l, x, y := p.labels[n], p.x[n.level], p.y[n]
	if n.children == nil {
		p.drawEnd(n)
		return
	}
	fork := p.forkX(n.level)
	for _, child := range n.children {
		childX, childY := p.x[child.level], p.y[child]
		fmt.Fprintf(p.w, `<path d="M%d %dH%dV%dH%d" fill="none" stroke="%s"/>`+"\n", x+boxWidth(l.weight), y, fork, childY, childX, lineColor)
		p.text((fork+childX)/2, childY-textGap, "middle", digitColor, p.labels[child].edge)
		p.draw(child)
	}
	p.box(x, y, l.weight, fmt.Sprintf(`rx="%d" fill="%s"`, boxHeight/2, sumFill))
}

// drawEnd draws a leaf or a folded subtree, and a dotted line to its row of the table.
func (p *picture) drawEnd(n *node) {
	l, x, y := p.labels[n], p.x[n.level], p.y[n]
	style := `rx="3" fill="` + leafFill + `"`
	if !n.isLeaf() {
		style = `rx="3" fill="none" stroke-dasharray="4 3"`
	}
	p.box(x, y, l.name, style)
	fmt.Fprintf(p.w, `<path d="M%d %dH%d" stroke="%s" stroke-dasharray="1 4"/>`+"\n",
		x+boxWidth(l.name)+textGap/2, y, p.weightEnd-textWidth(l.weight)-textGap/2, lineColor)
	p.text(p.weightEnd, y, "end", inkColor, l.weight)
	p.text(p.codewordX, y, "start", digitColor, l.codeword)
}

func (p *picture) box(x, y int, text, style string) {
	fmt.Fprintf(p.w, `<rect x="%d" y="%d" width="%d" height="%d" stroke="%s" %s/>`+"\n", x, y-boxHeight/2, boxWidth(text), boxHeight, lineColor, style)
	p.text(x+boxWidth(text)/2, y, "middle", inkColor, text)
}

// text gives each label an element of its own, so that right-to-left text cannot reorder its neighbours.
func (p *picture) text(x, y int, anchor, color, text string) {
	fmt.Fprintf(p.w, `<text x="%d" y="%d" text-anchor="%s" fill="%s">%s</text>`+"\n", x, y+baseline, anchor, color, html.EscapeString(text))
}
