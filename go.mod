module github.com/prefixcode/prefixcode

go 1.26.0

// These are the oldest versions that serve, as importing the library raises a program's own to them.
require (
	github.com/rivo/uniseg v0.4.7
	github.com/schollz/progressbar/v3 v3.14.1
	github.com/spf13/cobra v1.7.0
	github.com/spf13/pflag v1.0.5
	golang.org/x/sys v0.14.0
	golang.org/x/term v0.14.0
	golang.org/x/text v0.3.8
	gonum.org/v1/plot v0.11.0
	pgregory.net/rapid v1.2.0
)

require (
	git.sr.ht/~sbinet/gg v0.3.1 // indirect
	github.com/ajstarks/svgo v0.0.0-20211024235047-1546f124cd8b // indirect
	github.com/go-fonts/liberation v0.2.0 // indirect
	github.com/go-latex/latex v0.0.0-20210823091927-c0d11ff05a81 // indirect
	github.com/go-pdf/fpdf v0.6.0 // indirect
	github.com/golang/freetype v0.0.0-20170609003504-e2365dfdc4a0 // indirect
	github.com/inconshreveable/mousetrap v1.1.0 // indirect
	github.com/mitchellh/colorstring v0.0.0-20190213212951-d06e56a500db // indirect
	golang.org/x/image v0.0.0-20220302094943-723b81ca9867 // indirect
)
