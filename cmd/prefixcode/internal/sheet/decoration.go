package sheet

import (
	"regexp"
	"strings"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/number"
)

var (
	ruleStroke = regexp.MustCompile(`--|==|[|:]-[|:]|[─━═]`)
	latexRule  = regexp.MustCompile(`^\\(hline|toprule|midrule|bottomrule|centering|(begin|end)\{.*)$`)
	codeFence  = regexp.MustCompile("^```[a-zA-Z]*$")
	// What pandas, psql, MySQL, polars and R print around a table.
	printoutFrame = regexp.MustCompile(`^((Name: .*, )?(Length: \d+, )?dtype: \w+|\[\d+ rows x \d+ columns\]|\(\d+ rows?\)|\d+ rows? in set \(.*\)|shape: \(\d+, \d+\)|(<\w+> *){2,})$`)
	moreRows      = regexp.MustCompile(`^(# \S+ (with )?[\d,]+ more rows|only showing top \d+ rows?$|\[ reached .*max.print)`)
)

func isRuleRune(r rune) bool { return strings.ContainsRune("-=+|: \t", r) || '─' <= r && r <= '╿' }

// isDecoration reports whether a line is blank, a rule, a fence or a footer.
// It runs on every line, so cheap tests guard the patterns.
func isDecoration(text string) bool {
	text = trimBlanks(text)
	if text == "" || text == "\x1a" {
		return true
	}
	if number.IsDigit(text[len(text)-1]) && !strings.Contains(text, "dtype: ") {
		return false
	}
	switch text[0] {
	case '`':
		return codeFence.MatchString(text)
	case '\\':
		return latexRule.MatchString(text)
	case '-', '=', '+', '|', ':', "─"[0]:
		return len(text) >= 3 && strings.TrimFunc(text, isRuleRune) == "" && ruleStroke.MatchString(text)
	}
	mayBeFrame := strings.ContainsRune(")]>", rune(text[len(text)-1])) || strings.Contains(text, "dtype: ")
	return mayBeFrame && printoutFrame.MatchString(text)
}

// isEllipsis reports whether a line stands for rows that a printout omits.
func isEllipsis(text string) bool {
	text = trimBlanks(text)
	if text == "" { // a codeword, if the alphabet has a blank
		return false
	}
	switch text[0] {
	case '.', '|', "…"[0]:
		return strings.Trim(text, ".…· |│┆") == "" && (strings.Contains(text, "..") || strings.ContainsAny(text, "…·"))
	case '#', '[', 'o':
		return (strings.Contains(text, " row") || text[0] == '[') && moreRows.MatchString(text)
	}
	return false
}

// isComment tells a remark from a row whose symbol is "#" or starts with one.
func isComment(text string) bool {
	words := strings.TrimLeft(text, "#")
	if words == text {
		words = strings.TrimPrefix(text, "//")
	}
	if words == text || words == "" {
		return words != text
	}
	first, _, _ := strings.Cut(trimBlanks(words), " ")
	return words[0] == ' ' && !number.Is(first) && strings.IndexAny(first, ",;:=|\t") != 0
}
