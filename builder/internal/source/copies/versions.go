package copies

import (
	"cmp"
	"maps"
	"path"
	"slices"
	"strings"
)

// Edition places a page among the versions of its site. Its id is Before + Folder + After.
type Edition struct {
	// Folder is empty or ends in a slash. Where the version ends a folder's name, as in "tool-2.0", Before has the start of that name.
	Before, Folder, After string
	// Name is the version's, and may be empty. Rank is its place in the order of preference, from 0.
	Name string
	Rank int
	// IsGrouped is true if other versions have the page too, and IsPreferred if none of them comes before this one.
	IsGrouped, IsPreferred bool
}

// member is a page with the edition that its address suggests.
type member struct {
	*Page
	edition Edition
}

// group has the pages whose addresses differ only in the version.
type group []member

func (e *Edition) root() string { return e.Before + e.Folder }

func (p *Page) isVersionOf(other *Page) bool {
	a, b := p.Edition, other.Edition
	return a != nil && b != nil && a.IsGrouped && b.IsGrouped && a.Before == b.Before && a.After == b.After
}

func groupByAddress(pages []*Page, byID map[string]*Page) (groups []group) {
	type address struct{ before, after, language string }
	places := map[address]int{}
	isTaken := map[*Page]bool{}
	roots := declaredRoots(pages)
	for _, p := range pages {
		e, found := editionOf(p, roots)
		if !found {
			continue
		}
		key := address{e.Before, e.After, p.Language}
		if _, known := places[key]; !known {
			places[key], groups = len(groups), append(groups, nil)
		}
		groups[places[key]], isTaken[p] = append(groups[places[key]], member{p, e}), true
	}
	// The main version often has no folder.
	for i, g := range groups {
		e := g[0].edition
		folder := ""
		if e.Before != "" && !strings.HasSuffix(e.Before, "/") {
			folder = "/"
		}
		if p := byID[e.Before+folder+e.After]; p != nil && !isTaken[p] && p.Language == g[0].Language {
			groups[i], isTaken[p] = append(g, member{p, Edition{Before: e.Before, Folder: folder, After: e.After, Name: p.Version}}), true
		}
	}
	return groups
}

// declaration is a version that meta tags name, in one language.
type declaration struct{ version, language string }

// declaredRoots finds the folder of each declared version that has one to itself.
func declaredRoots(pages []*Page) map[declaration]string {
	roots := map[declaration]string{}
	for _, p := range pages {
		if p.Version == "" {
			continue
		}
		key := declaration{p.Version, p.Language}
		root := cmp.Or(roots[key], path.Dir(p.ID))
		for root != "." && root != "/" && !strings.HasPrefix(p.ID, root+"/") {
			root = path.Dir(root)
		}
		roots[key] = root
	}
	owners := map[string]string{}
	for key, root := range roots {
		owners[root] = max(owners[root], key.version)
	}
	isShared := map[string]bool{}
	for _, p := range pages {
		for folder := path.Dir(p.ID); p.Version != "" && folder != "." && folder != "/"; folder = path.Dir(folder) {
			if owner, isRoot := owners[folder]; isRoot && owner != p.Version {
				isShared[folder] = true
			}
		}
	}
	maps.DeleteFunc(roots, func(_ declaration, root string) bool { return isShared[root] })
	return roots
}

// editionOf cuts a page's id at its first folder that is named like a version, or else at that of its declared version.
func editionOf(p *Page, roots map[declaration]string) (e Edition, found bool) {
	for rest := p.ID; ; {
		name, after, isFolder := strings.Cut(rest, "/")
		if !isFolder {
			break
		}
		before := p.ID[:len(p.ID)-len(rest)]
		if name == p.Version || isVersionName(name, after) {
			if match := shelf.FindStringSubmatch(before); match != nil {
				before = strings.TrimSuffix(before, match[1])
			}
			return Edition{Before: before, Folder: p.ID[len(before) : len(p.ID)-len(after)], After: after, Name: name}, true
		}
		if match := suffixed.FindStringSubmatch(name); match != nil {
			return Edition{Before: before + match[1], Folder: name[len(match[1]):] + "/", After: after, Name: match[2]}, true
		}
		rest = after
	}
	root := roots[declaration{p.Version, p.Language}]
	if root == "" || root == "." {
		return e, false
	}
	before, name := path.Split(root)
	return Edition{Before: before, Folder: name + "/", After: p.ID[len(root)+1:], Name: p.Version}, true
}

// hasCopy reports whether the group has a near copy of its i-th page.
func (g group) hasCopy(i int) bool {
	const neighbours = 20 // Bounds the work where hundreds of folders are numbered.
	for j := max(i-neighbours, 0); j < min(i+neighbours, len(g)); j++ {
		a, b := g[i], g[j]
		if i == j {
			continue
		}
		resemblance, isDeclared := a.Sketch.Resemblance(b.Sketch), a.Version != "" && b.Version != "" && a.Version != b.Version
		if resemblance >= nearlyEqual || isDeclared && resemblance >= similar || a.Name == b.Name && (isDeclared || resemblance >= similar) {
			return true
		}
	}
	return false
}

// confirmVersions gives an Edition to the pages of each folder in which
// over a third of the pages that have namesakes are near copies of them.
func confirmVersions(groups []group) {
	balance := map[string]int{}
	isCopy := map[*Page]bool{}
	for _, g := range groups {
		for i, m := range g {
			switch {
			case len(g) == 1:
			case g.hasCopy(i):
				isCopy[m.Page] = true
				balance[m.edition.root()] += 2
			default:
				balance[m.edition.root()]--
			}
		}
	}
	var confirmed []group
	editions := map[string][]*Edition{}
	for _, g := range groups {
		g = slices.DeleteFunc(g, func(m member) bool { return balance[m.edition.root()] <= 0 })
		// A page that was rewritten is still a version of the one that has its address and its title.
		grouped := slices.DeleteFunc(slices.Clone(g), func(m member) bool {
			return !isCopy[m.Page] && !slices.ContainsFunc(g, func(other member) bool { return other.Page != m.Page && other.Name == m.Name })
		})
		for _, m := range g {
			m.Edition = &m.edition
			editions[m.Edition.root()] = append(editions[m.Edition.root()], m.Edition)
		}
		if len(grouped) > 1 {
			confirmed = append(confirmed, grouped)
		}
	}
	rankVersions(editions, confirmed)
}

// rankVersions orders the versions, given the editions in each one's folder. First comes the one that the others name as canonical.
func rankVersions(editions map[string][]*Edition, confirmed []group) {
	votes := map[string]int{}
	for _, g := range confirmed {
		for _, m := range g {
			m.Edition.IsGrouped = true
		}
		for _, m := range g {
			if m.named != nil && m.isVersionOf(m.named) {
				votes[m.named.Edition.root()]++
			}
		}
	}
	// Ranks count among the versions in one folder, so that those elsewhere do not change them.
	ranks := map[string]int{}
	for _, root := range slices.SortedFunc(maps.Keys(editions), func(a, b string) int {
		return cmp.Or(votes[b]-votes[a], comparePreference(editions[a][0], editions[b][0]), cmp.Compare(a, b))
	}) {
		before := editions[root][0].Before
		for _, e := range editions[root] {
			e.Rank = ranks[before]
		}
		ranks[before]++
	}
	for _, g := range confirmed {
		slices.MinFunc(g, func(a, b member) int { return a.Edition.Rank - b.Edition.Rank }).Edition.IsPreferred = true
	}
}
