package huff

// A tokenEntry tells what the next bits stand for. Gaps are hard to predict, so a small one has
// an entry that includes its size, and is read like any length.
//
// From the lowest byte up: its width in bits; its token; and how many bytes it passes, or 0 for a gap whose size is still to be read.
type tokenEntry uint32

func newTokenEntry(width, token, bytes uint) tokenEntry {
	return tokenEntry(width | token<<8 | bytes<<16)
}

type tokenTable [1 << maxTokenLen]tokenEntry

// gapEntries has, for each length of the gap token, an entry for each of the bits that may follow it.
var gapEntries = func() (entries [maxTokenLen + 1][len(tokenTable{}) / 2]tokenEntry) {
	for length := range entries {
		for following := range entries[length] {
			entry := newTokenEntry(uint(length), gapToken, 0)
			if gap, width := readGamma(uint64(following)); length+int(width) <= maxTokenLen {
				entry = newTokenEntry(uint(length)+width, gapToken, gap)
			}
			entries[length][following] = entry
		}
	}
	return entries
}()

// fill takes a complete code. Each % only spares a check.
func (t *tokenTable) fill(lengths, codewords *[tokens]uint8) {
	if length := lengths[gapToken] % 8; length > 0 {
		at := uint(codewords[gapToken])
		for _, entry := range gapEntries[length][:len(t)>>length] {
			t[at%uint(len(t))] = entry
			at += 1 << length
		}
	}
	for token := gapToken + 1; token < tokens; token++ {
		if length := lengths[token]; length > 0 {
			t.add(newTokenEntry(uint(length), uint(token), 1), uint(codewords[token]), 1<<(length%8))
		}
	}
}

// add writes eight places a round, as most tokens then take one round. It may write a place twice.
func (t *tokenTable) add(entry tokenEntry, first, step uint) {
	const size = uint(len(t))
	for i := first; i < size; i += 8 * step {
		t[i], t[(i+step)%size], t[(i+2*step)%size], t[(i+3*step)%size] = entry, entry, entry, entry
		t[(i+4*step)%size], t[(i+5*step)%size], t[(i+6*step)%size], t[(i+7*step)%size] = entry, entry, entry, entry
	}
}
