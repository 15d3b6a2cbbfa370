package codebook

import (
	"regexp"
	"strings"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/weights"
)

// A role is what a column's name says that it holds.
type role int

const (
	noRole role = iota
	lengthRole
	codewordRole
	hexRole
	eitherRole
	countRole
)

var roleNames = [...]*regexp.Regexp{
	lengthRole:   regexp.MustCompile(`\b(lengths?|lens?|size|depth|nbits|bitlength|bitlen|codelengths?|codelens?|(number|num|no|n|#)( of)? (bits|digits))\b|^l( i)?$|^bit count$`),
	codewordRole: regexp.MustCompile(`\b(codewords?|codes?|codebits|huffmancode|huffman|binary|encoding|bit ?string)( words?| bits)?$|^code as bits`),
	hexRole:      regexp.MustCompile(`\b(code)?hex`),
	eitherRole:   regexp.MustCompile(`^bits\b`),
	countRole:    regexp.MustCompile(`^(bl count|(number|num|no|n|#)( of)? (codes|codewords|symbols|leaves))`),
}

var productName = regexp.MustCompile(`(?i)total|extra|run\b|offset|match|weighted|avg|average|ascii|freq.+|[×*·]`)

func roleOf(name string) role {
	words := strings.Join(weights.NameWords(name), " ")
	if productName.MatchString(name) {
		return noRole
	}
	if roleNames[countRole].MatchString(words) {
		return countRole
	}
	words, _, _ = strings.Cut(strings.Replace(words, " of bits", " bits", 1), " of ")
	for _, r := range []role{hexRole, codewordRole, lengthRole, eitherRole} {
		if roleNames[r].MatchString(words) {
			return r
		}
	}
	return noRole
}

func namesColumn(name string) bool {
	return roleOf(name) != noRole || weights.NamesSymbols(name) > 0 || weights.NamesWeights(name)
}
