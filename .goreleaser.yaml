version: 2
project_name: prefixcode

builds:
  - main: ./cmd/prefixcode
    env: [CGO_ENABLED=0]
    flags: [-trimpath]
    ldflags: ["-s -w -X github.com/prefixcode/prefixcode/cmd/prefixcode/internal/cli.version={{.Version}}"]
    goos: [linux, darwin, windows]
    goarch: [amd64, arm64]

archives:
  - files: [LICENSE, README.md, docs/*]
    format_overrides:
      - goos: windows
        formats: [zip]

nfpms:
  - formats: [deb]
    description: Exactly optimal prefix codes under constraints
    maintainer: The prefixcode authors
    license: MIT
    section: utils
    contents:
      - src: LICENSE
        dst: /usr/share/doc/prefixcode/copyright
      - src: README.md
        dst: /usr/share/doc/prefixcode/README.md
      - src: docs
        dst: /usr/share/doc/prefixcode/docs
        type: tree

changelog:
  disable: true
