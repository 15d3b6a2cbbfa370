package cli

import (
	"fmt"
	"strings"
	"testing"
)

// FuzzRawDecoder gives any bytes to decode --raw. What it accepts must encode and decode to the same symbols.
func FuzzRawDecoder(f *testing.F) {
	folder := f.TempDir()
	codes := []string{"--radix 2", "--radix 4", "--radix 3", "--lengths 2,5,13", "--for jpeg"}
	for i, flags := range codes {
		writeFile(f, fmt.Sprint(folder, "/", i), mustRun(f, fibonacciTable, "build --output json "+flags))
		f.Add("0110 1110\n", uint8(i), uint8(i))
		f.Add("0xf1, 0xE3", uint8(i), uint8(1))
	}
	forms := []string{"digits", "hex", "bytes", "bytes --pad ones", "hex --bit-order lsb", "bytes --pad ones --bit-order lsb"}
	f.Fuzz(func(t *testing.T, data string, code, form uint8) {
		flags, path := " --raw "+forms[int(form)%len(forms)], fmt.Sprint(folder, "/", int(code)%len(codes))
		decoded := run(t, data, "decode"+flags+" --code", path)
		if decoded.status != 0 {
			if decoded.stderr == "" {
				t.Fatalf("no message: %+v", decoded)
			}
			return
		}
		encoded := mustRun(t, decoded.stdout, "encode"+flags+" --code", path)
		symbols := strings.TrimSuffix(decoded.stdout, "\n")
		if !strings.HasSuffix(flags, "digits") {
			flags += fmt.Sprint(" --symbols ", len(symbols))
		}
		if again := mustRun(t, encoded, "decode"+flags+" --code", path); again != decoded.stdout {
			t.Fatalf("%q, and then %q", decoded.stdout, again)
		}
	})
}
