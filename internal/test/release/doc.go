// Package release has only tests, of what users rely on: the exported API, and the commands in the docs.
package release
