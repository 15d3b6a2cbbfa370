package weights

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/prefixcode/prefixcode/cmd/prefixcode/internal/number"
)

// Column names that say what a column holds, in lower case.
var (
	countNames = setOf(`count counts cnt n freq freqs frequency frequencies occurrences occurences occurrence occ occs hits tally
		freqcount wordcount anzahl häufigkeit haeufigkeit fréquence frequence effectif frecuencia frequência
		frequenza conteggio aantal antal liczba частота количество 频率 频次 词频 次数 頻度 回数 빈도`)
	weightNames = setOf("weight weights wt gewicht poids peso вес 权重 重み")
	shareNames  = setOf(`probability probabilities prob probs p percent percentage pct % pmf pr px pi likelihood share proportion prop fraction
		anteil prozent wahrscheinlichkeit probabilité probabilidad вероятность 概率 確率`)
	vagueWeightNames = setOf("value values val total sum amount num number size score")

	symbolNames = setOf(`symbol symbols sym word words token tokens char chars character characters letter letters term
		ngram gram bigram trigram rune opcode mnemonic phrase escaped
		zeichen wort buchstabe mot lettre symbole palabra letra símbolo слово символ буква 词 字 単語 文字`)
	vagueSymbolNames = setOf("name names key keys label labels item items text byte bytes code category value values var1 line outcome vocab")

	// Numbers that are neither weights nor, while there is a choice, symbols.
	indexNames   = setOf("index idx id rank rang no nr row unnamed #")
	derivedNames = setOf("cum cumul cumulative cumulated cumsum cumshare cumfreq running log ln log2 log10 zipf length len bits")
	totalNames   = setOf("total totals sum all gesamt summe insgesamt totale totaal итого всего 合计 合計 总计")
)

func setOf(words string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}

var (
	camelHump  = regexp.MustCompile(`(\p{Ll})(\p{Lu})`)
	functionOf = regexp.MustCompile(`^(p|pr|f)(\(.*\)|\[.*\]|_\{?[a-z]\}?)$`) // as in P(x) and p_i
	nGram      = regexp.MustCompile(`^n[-_ ]*gram`)                           // this n is no count
)

// NameWords cuts "wordCount", "word_count" and "Count (%)" into their words.
func NameWords(name string) []string {
	if len(name) > 100 || number.IsPlaceholder(name) {
		return nil
	}
	name = strings.ToLower(camelHump.ReplaceAllString(name, "$1 $2"))
	name = functionOf.ReplaceAllString(name, "p")
	name = nGram.ReplaceAllString(name, "gram")
	return strings.FieldsFunc(name, func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '%' && r != '#'
	})
}

func mentions(words []string, set map[string]bool) bool {
	return slices.ContainsFunc(words, func(word string) bool { return set[word] })
}

// How firmly a name marks a column's role.
const (
	unnamed = iota
	vaguelyNamed
	namedAsShare // counts are preferred, because shares are rounded
	namedInPart
	namedExactly
)

func weightNaming(name string) int {
	words := NameWords(name)
	isWeight := mentions(words, countNames) || mentions(words, weightNames)
	isIndex := mentions(words, indexNames) && !mentions(words, countNames)
	switch {
	case isIndex, isDerivedName(name), slices.Contains(words, "rank"):
		return unnamed
	case mentions(words, shareNames):
		return namedAsShare
	case isWeight && len(words) == 1:
		return namedExactly
	case isWeight:
		return namedInPart
	case mentions(words, vagueWeightNames):
		return vaguelyNamed
	}
	return unnamed
}

// NamesSymbols returns 0 for a name that heads no column of symbols, and more the surer it is.
func NamesSymbols(name string) int {
	words := NameWords(name)
	switch {
	case mentions(words, indexNames), isDerivedName(name), weightNaming(name) > vaguelyNamed:
		return unnamed
	case mentions(words, symbolNames) && (len(words) == 1 || words[0] == "escaped"):
		return namedExactly
	case mentions(words, symbolNames):
		return namedInPart
	case mentions(words, vagueSymbolNames):
		return vaguelyNamed
	}
	return unnamed
}

func isCountName(name string) bool {
	return weightNaming(name) >= namedInPart && mentions(NameWords(name), countNames)
}

// NamesWeights reports whether a name surely heads a column of weights.
func NamesWeights(name string) bool { return weightNaming(name) > vaguelyNamed }

func isWeightName(name string) bool  { return weightNaming(name) > unnamed }
func isIndexName(name string) bool   { return mentions(NameWords(name), indexNames) }
func isDerivedName(name string) bool { return mentions(NameWords(name), derivedNames) }

func isKnownName(name string) bool {
	return isWeightName(name) || NamesSymbols(name) > unnamed || isIndexName(name) && !strings.EqualFold(name, "no") // as in "yes,no"
}

func isTotalName(symbol string) bool {
	return totalNames[strings.TrimPrefix(strings.ToLower(strings.Trim(symbol, " *:")), "grand ")]
}

var logName = regexp.MustCompile(`(?i)^(ln|log)|score|logit`)

func isLogName(name string) bool { return logName.MatchString(name) }

// logNaming stands in for weightNaming where the numbers are logarithms.
func logNaming(name string) int {
	if isLogName(name) {
		return namedExactly
	}
	return min(weightNaming(name), namedAsShare)
}
