package schema

import (
	"regexp"
	"slices"
	"strings"
)

// Where values can be read in two ways, a field's name may say which is meant. It never overrules values that are clear.
var (
	moneyWords    = strings.Fields("price prices cost costs amount total fee salary revenue budget balance preis prix precio prezzo preço prijs pris cena")
	quantityWords = append(strings.Fields("count quantity qty stock rating score weight height width length area distance duration "+
		"population views size bytes percent rate timestamp time"), moneyWords...)
	codeWords    = strings.Fields("isbn issn ean gtin upc sku barcode zip zipcode postcode plz phone telephone tel fax mobile code number no nr")
	versionWords = strings.Fields("version ver release")
	dateWords    = strings.Fields("date datetime pubdate lastmod published updated modified created birthday datum fecha")
)

var nameWord = regexp.MustCompile(`\p{Lu}+\p{Ll}*|\p{Ll}+`)

// isNamedFor reports whether the last part of a name has one of the words, as unitPrice, price_eur and offer.price have "price".
func isNamedFor(words []string, name string) bool {
	return slices.ContainsFunc(wordsOf(name), func(word string) bool { return slices.Contains(words, word) })
}

// endsIn is stricter, for words that are common at the start of other names: zip_size is not a postal code.
func endsIn(words []string, name string) bool {
	all := wordsOf(name)
	return len(all) > 0 && slices.Contains(words, all[len(all)-1])
}

func wordsOf(name string) []string {
	words := nameWord.FindAllString(name[strings.LastIndexByte(name, '.')+1:], -1)
	for i, word := range words {
		words[i] = strings.ToLower(word)
	}
	return words
}
