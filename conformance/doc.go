// Package conformance has only tests: those that need other people's code. Their
// decoders read small streams made with our codes, and a C compiler and Graphviz
// read what the command exports. It is a module of its own, so that importing the
// library brings in none of that.
package conformance
