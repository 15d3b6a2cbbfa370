package prefixcode

import (
	"errors"
	"fmt"
	"slices"
)

// fitToFormat makes the problem one of the symbols that the format codes, and a
// weightless one for each codeword that it keeps free.
func (p *problem[W]) fitToFormat() error {
	symbols, err := formatSymbols(p.weights, p.settings)
	if err != nil {
		return err
	}
	if len(symbols) > 0 {
		p.spare = p.rules.spare
		p.size = max(p.size, symbols[len(symbols)-1]+1)
	}
	weights := make([]W, len(symbols)+p.spare)
	for i, symbol := range symbols {
		if symbol < len(p.weights) {
			weights[i] = p.weights[symbol]
		}
	}
	p.shape = shape{
		complete:   p.rules.complete,
		lone:       p.rules.fewest == 1,
		fillers:    p.rules.alphabetFor(len(p.weights)) - len(symbols),
		byteCounts: p.rules.byteCounts,
	}
	p.weights = weights
	p.symbols = symbols
	p.codesAll = true
	return nil
}

// formatSymbols returns the symbols that must get a codeword under a format, in ascending order.
func formatSymbols[W Weight](weights []W, s *settings) (symbols []int, err error) {
	for symbol, w := range weights {
		if symbol >= s.rules.symbols && (w > 0 || s.rules.codesAll) {
			return nil, s.errPastAlphabet(symbol, s.rules.symbols)
		}
		if w > 0 || s.keepZeros && symbol < s.rules.symbols {
			symbols = append(symbols, symbol)
		}
	}
	include := func(symbol int) {
		if at, found := slices.BinarySearch(symbols, symbol); !found {
			symbols = slices.Insert(symbols, at, symbol)
		}
	}
	for _, symbol := range s.rules.always {
		include(symbol)
	}
	for symbol := 0; len(symbols) < s.rules.fewest; symbol++ {
		include(symbol)
	}
	return symbols, nil
}

func (s *settings) errPastAlphabet(symbol, symbols int) error {
	return errorf(ErrInfeasible, "%s has only the symbols 0 to %d; got symbol %d", s.format, symbols-1, symbol)
}

// placeInFormat undoes fitToFormat for the lengths found, and gives the fillers to the lowest unused symbols.
func (p *problem[W]) placeInFormat(found []int) []int {
	lengths := make([]int, p.size)
	for i, symbol := range p.symbols {
		lengths[symbol] = found[i]
	}
	fillers := found[len(p.weights):]
	for symbol := 0; len(fillers) > 0; symbol++ {
		if symbol == len(lengths) {
			lengths = append(lengths, 0)
		}
		if lengths[symbol] == 0 {
			lengths[symbol] = fillers[0]
			fillers = fillers[1:]
		}
	}
	return lengths
}

// explainSpare accounts for a solver's error that counts more symbols than the caller gave.
func (p *problem[W]) explainSpare(err error) error {
	if p.spare > 0 && errors.Is(err, ErrInfeasible) {
		return fmt.Errorf("%w (one of the symbols is the codeword that %s keeps free)", err, p.format)
	}
	return err
}
