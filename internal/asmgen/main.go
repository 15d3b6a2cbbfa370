// Command asmgen writes the project's assembly kernels with avo.
// Run it through `go generate ./...` at the root of the repository.
package main

import (
	"flag"
	"log"

	"github.com/mmcloughlin/avo/build"
)

func main() {
	kernels := flag.String("kernels", "", "the package to write kernels for")
	flag.Parse()
	build.ConstraintExpr("amd64,gc,!purego")
	switch *kernels {
	case "vector":
		ascending := lanes("ascending", 0, 1, 2, 3, 4, 5, 6, 7)
		packKeys(ascending)
		searchLengths(ascending)
		sortKernels()
		unpackCounts()
		pairsBackwards := lanes("pairsBackwards", 7, 5, 6, 4, 3, 1, 2, 0)
		pairBlocks(pairsBackwards)
		narrowKernels(pairsBackwards)
		countHeavier()
		codewordKernels()
	case "bitmaps":
		countBytes()
		countWindow()
		histogramKernels()
		pairKernels()
		tableKernels()
		prefetch()
		countOnes()
		translateKernels()
		mergeKernels()
		splitKernels()
		fieldKernels()
	case "planes":
		planeKernels()
	default:
		log.Fatalf("no kernels for package %q", *kernels)
	}
	build.Generate()
}
