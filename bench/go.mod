module github.com/prefixcode/prefixcode/bench

go 1.26.0

replace github.com/prefixcode/prefixcode => ../

require (
	github.com/klauspost/compress v1.21.0
	github.com/prefixcode/prefixcode v0.0.0
	golang.org/x/net v0.64.0
)

require golang.org/x/sys v0.50.0 // indirect
