//go:build sites

package workload

import (
	"math/rand/v2"
	"testing"

	"github.com/findling-search/findling/builder/internal/testsite"
)

// The profile has seen none of these translations.
func TestStarterAnswersAsTheOtherEnginesDoOnRealSites(t *testing.T) {
	bundles, err := RealSites(t.Context(), t.TempDir(), "ar-MA", "el-GR", "es-ES", "fr-FR", "it-IT", "ko-KR", "nb-NO", "pt-BR", "tr-TR", "zh-TW")
	testsite.Must(t, err)
	visits, err := Visits(t.Context(), rand.New(rand.NewPCG(2, 2)), bundles, 1000)
	testsite.Must(t, err)
	compareEngines(t, visits)
}
