version: "2"

run:
  allow-parallel-runners: true

linters:
  default: standard # errcheck, govet, ineffassign, staticcheck, unused
  enable:
    - copyloopvar
    - errorlint
    - misspell
    - nolintlint
    - unconvert
    - usestdlibvars
  settings:
    errorlint:
      errorf: false # %v is the way to keep a cause out of the API
    nolintlint:
      require-explanation: true
      require-specific: true
  exclusions:
    presets:
      - std-error-handling # Close, Remove and printing
    rules:
      - linters: [errcheck] # a bufio.Writer reports its first error at Flush
        text: '`\w+(\.\w+)*\.Write(Byte|Rune|String)` is not checked'

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
