package builder

import (
	"bufio"
	"context"
	"fmt"
	"log"
	"math/rand/v2"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/findling-search/findling/builder/internal/testsite"
	"github.com/findling-search/findling/format/entry"
)

// victimVariable turns the test's binary into a writer to kill.
const victimVariable = "FINDLING_TEST_VICTIM"

func operate(ctx context.Context, operation, site, bundle string) (err error) {
	switch operation {
	case "build":
		_, err = Build(ctx, BuildOptions{Inputs: []string{site}, Out: bundle})
	case "update":
		_, err = Update(ctx, bundle, strings.NewReader(`{"index": {"_id": "new"}}`+"\n"+`{"body": "erratic"}`), UpdateOptions{})
	case "rollback":
		_, err = Rollback(ctx, bundle, RollbackOptions{})
	}
	return err
}

func runVictim(operation, site, bundle string) {
	fmt.Println("starting")
	if err := operate(context.Background(), operation, site, bundle); err != nil {
		log.Fatal(err)
	}
}

// killAfter runs an operation in another process, and says how long that worked and whether it was cut short.
func killAfter(t *testing.T, delay time.Duration, operation, site, bundle string) (worked time.Duration, killed bool) {
	victim := exec.Command(os.Args[0], site, bundle)
	victim.Env, victim.Stderr = append(os.Environ(), victimVariable+"="+operation), os.Stderr
	output, err := victim.StdoutPipe()
	testsite.Must(t, err)
	testsite.Must(t, victim.Start())
	_, err = bufio.NewReader(output).ReadString('\n')
	testsite.Must(t, err)
	start := time.Now()
	defer time.AfterFunc(delay, func() { _ = victim.Process.Kill() }).Stop()
	err = victim.Wait()
	if err != nil && time.Since(start) < delay {
		t.Fatalf("%s failed by itself: %v", operation, err)
	}
	return time.Since(start), err != nil
}

func TestKilledWritersLeaveTheOldBundleOrTheNew(t *testing.T) {
	const killsEach = 34
	bundle, site := t.TempDir(), t.TempDir()
	for _, edition := range []string{"first", "second"} {
		build(t, BuildOptions{Inputs: []string{testsite.Folder(t, pages(30, edition))}, Out: bundle})
	}
	testsite.Write(t, site, pages(30, "third"))
	before, random := testsite.Read(t, bundle), rand.New(rand.NewPCG(1, 2))

	for _, operation := range []string{"build", "update", "rollback"} {
		dir := testsite.Folder(t, before)
		whole, _ := killAfter(t, time.Hour, operation, site, dir)
		after := testsite.Read(t, dir)
		for kills := 0; kills < killsEach; {
			dir := testsite.Folder(t, before)
			worked, killed := killAfter(t, time.Duration(random.Int64N(int64(whole))), operation, site, dir)
			if killed {
				kills++
			} else {
				whole = worked
			}
			testsite.Must(t, Verify(t.Context(), os.DirFS(dir)))
			now := testsite.Read(t, dir)[entry.FileName]
			if now != before[entry.FileName] && now != after[entry.FileName] {
				t.Fatalf("a killed %s left the entry %s", operation, now)
			}
			if operation != "rollback" || now == before[entry.FileName] { // A second rollback would go further.
				testsite.Must(t, operate(t.Context(), operation, site, dir))
				expectUnchanged(t, dir, after)
			}
		}
	}
}
