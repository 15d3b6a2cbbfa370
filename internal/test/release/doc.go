// Package release has only tests, of what users rely on: the exported API, the
// commands in the docs, and what each package imports.
package release
