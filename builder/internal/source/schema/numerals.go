package schema

import (
	"regexp"
	"strings"
)

// numerals sums up how a field's numbers are written, which tells quantities from codes, lists and versions that only look like them.
type numerals struct {
	// shortest and longest are lengths in bytes. They are 0 until there is a number.
	shortest, longest int
	traits            numeralTrait
	// doubtful is the first value that could be a list or a dotted code, as "2,3" and "1.100.200" could.
	doubtful example
}

type numeralTrait uint8

const (
	// notOnlyDigits is for a sign, a mark or an exponent.
	notOnlyDigits numeralTrait = 1 << iota
	// surelyQuantity is for what no code, list or version has: a currency, or marks that fit only a number.
	surelyQuantity
	// notRound is for a value that does not end in three zeros.
	notRound
	// notTimestamp is for a value that is not a count of seconds or milliseconds from 1970 to about now.
	notTimestamp
	// dottedText is for a value such as 1.10 from a source that does not say that it is a number.
	dottedText
	inJSON
)

var (
	listLike = regexp.MustCompile(`^[1-9]\d*(?:(?:,[1-9]\d*)+|(?:\.[1-9]\d*){2,})$`)
	// thousands has a short first group, which a list of like numbers does not.
	thousands = regexp.MustCompile(`^\d\d?(?:,\d\d)*(?:,\d{3})+$`)
)

func (n *numerals) add(text string, kind Kind, origin Origin) {
	seen := numerals{shortest: len(text), longest: len(text)}
	isWhole := isDigits(text)
	isDoubtful := !isWhole && kind != number && kind != semicolonCell && listLike.MatchString(text) && !thousands.MatchString(text)
	if isDoubtful {
		n.doubtful.offer(origin, text)
	}
	note := func(trait numeralTrait, holds bool) {
		if holds {
			seen.traits |= trait
		}
	}
	note(notOnlyDigits, !isWhole)
	note(surelyQuantity, !isWhole && !isDoubtful && (strings.ContainsAny(text, ","+currencySigns) || strings.Count(text, ".") > 1))
	note(notRound, !strings.HasSuffix(text, "000"))
	note(notTimestamp, len(text) != 10 && len(text) != 13 || text[0] != '1')
	note(dottedText, kind != number && strings.Contains(text, "."))
	note(inJSON, kind == number)
	n.merge(seen)
}

func (n *numerals) merge(other numerals) {
	if n.shortest == 0 || other.shortest > 0 && other.shortest < n.shortest {
		n.shortest = other.shortest
	}
	n.longest, n.traits = max(n.longest, other.longest), n.traits|other.traits
	n.doubtful.merge(other.doubtful)
}

func (n *numerals) has(traits numeralTrait) bool { return n.traits&traits != 0 }

func (n *numerals) areQuantities(name string) bool {
	return n.has(surelyQuantity) || isNamedFor(quantityWords, name) && !endsIn(codeWords, name)
}

// mayBeLists reports whether some value is doubtful and nothing settles the doubt.
func (n *numerals) mayBeLists(name string) bool { return n.doubtful.found && !n.areQuantities(name) }

// areCodes reports whether the values are for looking up, as ISBNs are, and not for arithmetic.
func (n *numerals) areCodes(name string) bool {
	const shortestNamedCode, shortestCode, shortestInJSON = 5, 10, 12
	switch {
	case n.has(notOnlyDigits):
		return n.has(dottedText) && endsIn(versionWords, name)
	case endsIn(codeWords, name):
		return n.shortest >= shortestNamedCode
	case n.areQuantities(name), !n.has(notRound), !n.has(notTimestamp), n.shortest != n.longest:
		return false
	}
	return n.shortest >= shortestInJSON || n.shortest >= shortestCode && !n.has(inJSON)
}

// sortTheSameAsText is true of postal codes and years.
func (n *numerals) sortTheSameAsText() bool { return !n.has(notOnlyDigits) && n.shortest == n.longest }

func isDigits(text string) bool { return strings.Trim(text, "0123456789") == "" }
