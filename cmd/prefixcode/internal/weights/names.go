package weights

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// Column names that say what a column holds, in lower case.
var (
	countNames = setOf(`count counts cnt n freq freqs frequency frequencies occurrences occurences occurrence hits tally
		freqcount wordcount anzahl häufigkeit haeufigkeit fréquence frequence effectif frecuencia frequência
		frequenza conteggio aantal antal liczba частота количество 频率 频次 词频 次数 頻度 回数 빈도`)
	weightNames = setOf("weight weights wt gewicht poids peso вес 权重 重み")
	shareNames  = setOf(`probability probabilities prob probs p percent percentage pct % share proportion prop fraction
		anteil prozent wahrscheinlichkeit probabilité probabilidad вероятность 概率 確率`)
	vagueWeightNames = setOf("value values val total sum amount num number size score")

	symbolNames = setOf(`symbol symbols sym word words token tokens char chars character characters letter letters term
		ngram gram bigram trigram rune opcode mnemonic phrase escaped
		zeichen wort buchstabe mot lettre symbole palabra letra símbolo слово символ буква 词 字 単語 文字`)
	vagueSymbolNames = setOf("name names key keys label labels item items text byte bytes code category value values var1 line")

	// Numbers that are neither weights nor, while there is a choice, symbols.
	indexNames   = setOf("index idx id rank rang no nr row unnamed #")
	derivedNames = setOf("cum cumul cumulative cumulated cumsum cumshare cumfreq running log ln log2 log10 zipf length len bits")
	totalNames   = setOf("total totals sum all gesamt summe insgesamt totale totaal итого всего 合计 合計 总计")
	typeNames    = setOf("varchar text str string int int32 int64 uint32 uint64 int128 bigint double float u32 u64 i32 i64 f32 f64")
)

func setOf(words string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}

var camelHump = regexp.MustCompile(`(\p{Ll})(\p{Lu})`)

// nameWords cuts "wordCount", "word_count" and "Count (%)" into their words.
func nameWords(name string) []string {
	if len(name) > 100 || isPlaceholder(name) {
		return nil
	}
	name = strings.ToLower(camelHump.ReplaceAllString(name, "$1 $2"))
	if name != "" && name[0] == 'n' && strings.HasPrefix(strings.TrimLeft(name[1:], "-_ "), "gram") {
		name = strings.TrimLeft(name[1:], "-_ ") // this n is no count
	}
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
	words := nameWords(name)
	switch {
	case mentions(words, indexNames) && len(words) > 1 && !mentions(words, countNames), isDerivedName(name), slices.Contains(words, "rank"):
		return unnamed
	case mentions(words, shareNames):
		return namedAsShare
	case mentions(words, countNames), mentions(words, weightNames):
		if len(words) == 1 {
			return namedExactly
		}
		return namedInPart
	case mentions(words, vagueWeightNames):
		return vaguelyNamed
	}
	return unnamed
}

func symbolNaming(name string) int {
	words := nameWords(name)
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
	return weightNaming(name) >= namedInPart && mentions(nameWords(name), countNames)
}

func isWeightName(name string) bool  { return weightNaming(name) > unnamed }
func isIndexName(name string) bool   { return mentions(nameWords(name), indexNames) }
func isDerivedName(name string) bool { return mentions(nameWords(name), derivedNames) }

func isKnownName(name string) bool {
	return isWeightName(name) || symbolNaming(name) > unnamed || isIndexName(name)
}

func isTotalName(symbol string) bool {
	return totalNames[strings.TrimPrefix(strings.ToLower(strings.Trim(symbol, " *:")), "grand ")]
}
