package locale

import "testing"

func TestTag(t *testing.T) {
	for tag, want := range map[string]string{
		"en": "en", " pt_BR ": "pt-br", "zh-Hant-TW": "zh-hant-tw", "es-419": "es-419", "de-DE-1996": "de-de", "en-x-pirate": "en",
		"de-AT, en": "de-at", "en_GB.UTF-8": "en-gb", "en-": "en", "und-US": "", "English": "", "": "",
	} {
		if got := Tag(tag); got != want {
			t.Errorf("%q: got %q, want %q", tag, got, want)
		}
	}
}

func TestOfFolder(t *testing.T) {
	for file, want := range map[string]string{
		"de-DE/a.html": "de-de de-DE", "docs/zh_Hant/x/a.html": "zh-hant docs/zh_Hant", "fr/de/a.html": "fr fr",
		"de.html": " ", "io/a.html": " ", "api/a.html": " ", "my-blog/a.html": " ", "no-js/a.html": " ",
	} {
		if tag, folder := OfFolder(file); tag+" "+folder != want {
			t.Errorf("%s: got %q in %q, want %q", file, tag, folder, want)
		}
	}
}

func TestOfText(t *testing.T) {
	for text, want := range map[string]string{
		"La bouilloire est sur le feu depuis une heure, et personne ne pense à la retirer.": "fr",
		"Каждый человек, который пользуется этой программой, может изменить её настройки.":  "ru",
		"使用 apt-get install 命令安装 software package 以及它的依赖":                                   "zh",
		"設定変更後、管理者権限で再起動処理を実行します。":                                                          "ja",
		"Kettle": "",
		"x1 y2 z3 0x10 0x20 0x30 qq ww zz kk 100 200 300": "",
	} {
		if got := OfText(text); got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}
