package jasmin

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// quote returns text as a string literal. Only visible characters appear in it unescaped.
func quote(text string) string {
	out := make([]byte, 1, len(text)+2)
	out[0] = '"'
	for text != "" {
		unit, size := firstUnit(text)
		switch letter := strings.IndexByte(escapedBytes, text[0]); {
		case size == 0:
			out, size = fmt.Appendf(out, `\x%02x`, text[0]), 1
		case letter >= 0 && unit != '\'':
			out = append(out, '\\', escapeLetters[letter])
		case unicode.IsPrint(unit):
			out = append(out, text[:size]...)
		default:
			out = fmt.Appendf(out, `\u%04x`, unit)
		}
		text = text[size:]
	}
	return string(append(out, '"'))
}

// firstUnit decodes the UTF-16 unit that text starts with. The size is 0 if
// the bytes are not its proper modified UTF-8.
func firstUnit(text string) (unit rune, size int) {
	switch lead := rune(text[0]); {
	case lead > 0 && lead < utf8.RuneSelf:
		return lead, 1
	case lead < 0xE0 && len(text) >= 2:
		unit, size = lead&0x1F<<6|rune(text[1]&0x3F), 2
	case len(text) >= 3:
		unit, size = lead&0x0F<<12|rune(text[1]&0x3F)<<6|rune(text[2]&0x3F), 3
	}
	var proper [3]byte
	if string(appendUnit(proper[:0], unit)) != text[:size] {
		return 0, 0
	}
	return unit, size
}

// bare reports whether text, written as it is, is read back as one word that
// means nothing but itself.
func bare(text string) bool {
	if text == "" || strings.IndexByte(`"';#.+-0123456789`, text[0]) >= 0 || keyword(text) {
		return false
	}
	return !strings.ContainsFunc(text, func(r rune) bool {
		return isSeparator(r) || r == '\\' || r == utf8.RuneError || r > 0xFFFF || !unicode.IsPrint(r)
	})
}

// keyword reports whether text has a meaning in some place where a name can stand.
func keyword(text string) bool {
	switch text {
	case "all", "none", "nosuper", "inner", "outer", "signature", "bytes":
		return true
	}
	return len(text) <= len("InterfaceMethodref") && (flagBit(classFlags, text) != 0 || slices.Contains(tagWords, text))
}

// quoteName returns a name as a word if it can, and as a string if it must.
func quoteName(text string) string {
	if bare(text) {
		return text
	}
	return quote(text)
}

// quoteType is quoteName for where the assembler takes dots as slashes.
func quoteType(text string) string {
	if strings.Contains(text, ".") {
		return quote(text)
	}
	return quoteName(text)
}
