package main

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"math/rand/v2"
	"regexp"
	"time"
)

const (
	shortestRecord, longestRecord = 50, 200
	fewestRecords, mostRecords    = 1000, 4000 // to time: too many for a branch predictor to learn
)

var (
	urlPattern  = regexp.MustCompile(`https?://[!#-&(-;=?-~]+`)
	namePattern = regexp.MustCompile(`[a-z]{3,12}`)
)

// textRecords cuts pieces from text, with each run of white space as one space.
func textRecords(text []byte) (records [][]byte) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, block := range sample(text, longestRecord+50, 2*mostRecords) {
		line := bytes.Join(bytes.Fields(block), []byte(" "))
		if size := shortestRecord + random.IntN(longestRecord-shortestRecord+1); size <= len(line) {
			records = append(records, line[:size])
		}
	}
	return records
}

// urlRecords finds different URLs in text.
func urlRecords(text []byte) (records [][]byte) {
	found := make(map[string]bool)
	for _, url := range urlPattern.FindAll(text, -1) {
		if len(url) >= shortestRecord && len(url) <= longestRecord && !found[string(url)] {
			found[string(url)] = true
			records = append(records, bytes.Clone(url))
		}
	}
	return records[:min(len(records), 2*mostRecords)]
}

// headerRecords makes up values of common HTTP headers, with names from text.
func headerRecords(text []byte) (records [][]byte) {
	random := rand.New(rand.NewPCG(2, 2))
	names := append(namePattern.FindAll(bytes.Join(sample(text, 64, 4000), nil), -1), []byte("example"))
	name := func() []byte { return names[random.IntN(len(names))] }
	secret := func() string {
		value := make([]byte, 12+random.IntN(60))
		for i := range value {
			value[i] = byte(random.Uint32())
		}
		return base64.RawURLEncoding.EncodeToString(value)
	}
	for len(records) < 2*mostRecords {
		var value []byte
		switch random.IntN(5) {
		case 0:
			value = fmt.Appendf(nil, "Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/%d.0.%d.%d Safari/537.36",
				90+random.IntN(50), random.IntN(7000), random.IntN(200))
		case 1:
			expires := time.Unix(1.7e9+random.Int64N(1e8), 0).UTC().Format(time.RFC1123)
			value = fmt.Appendf(nil, "%s=%x; Expires=%s; Domain=.%s.com; Path=/; Secure", name(), random.Uint64(), expires, name())
		case 2:
			value = fmt.Appendf(nil, "%s=%s; %s_%s=%d", name(), secret(), name(), name(), random.Uint32())
		case 3:
			value = fmt.Appendf(nil, "/%s/%s/%d?%s=%s&%s=%x", name(), name(), random.IntN(1e6), name(), name(), name(), random.Uint64())
		case 4:
			value = fmt.Appendf(nil, "text/html,application/%s+xml,image/%s;q=0.%d,*/*;q=0.1", name(), name(), 2+random.IntN(8))
		}
		if len(value) >= shortestRecord && len(value) <= longestRecord {
			records = append(records, value)
		}
	}
	return records
}
