//go:build linux

package cluster

import (
	"fmt"
	"io/fs"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/gosagbi/gosagbi/sagbi"
)

func shell(t *testing.T, program string, arguments ...string) string {
	t.Helper()
	output, err := exec.CommandContext(t.Context(), program, arguments...).CombinedOutput()
	if err != nil {
		t.Fatalf("%s %v: %v\n%s", program, arguments, err, output)
	}
	return string(output)
}

func await(t *testing.T, what string, condition func() bool) {
	t.Helper()
	for deadline := time.Now().Add(3 * time.Minute); !condition(); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("gave up waiting for ", what)
		}
	}
}

func daemon(t *testing.T, program string, arguments ...string) {
	t.Helper()
	command := exec.Command(program, arguments...)
	check(t, command.Start())
	t.Cleanup(func() {
		_ = command.Process.Signal(syscall.SIGTERM)
		_ = command.Wait()
	})
}

func freePort() int {
	listener := must(net.Listen("tcp", "127.0.0.1:0"))
	defer listener.Close() //nolint:errcheck // nothing was sent
	return listener.Addr().(*net.TCPAddr).Port
}

// startSlurm runs a cluster of this machine alone. Slurm binds to the host name's address, which must be loopback.
func startSlurm(t *testing.T) {
	host := must(os.Hostname())
	for _, line := range strings.Split(strings.TrimSpace(shell(t, "getent", "ahosts", host)), "\n") {
		if address := strings.Fields(line)[0]; address != "127.0.0.1" {
			t.Fatalf("the host name resolves to %s, so Slurm would listen beyond loopback", address)
		}
	}
	host, _, _ = strings.Cut(host, ".")
	dir := must(os.MkdirTemp("", "slurm"))
	t.Cleanup(func() { _ = os.RemoveAll(dir) })
	check(t, os.Chmod(dir, 0o755)) // munged insists
	configuration := strings.NewReplacer("DIR", dir, "HOST", host).Replace(fmt.Sprintf(`ClusterName=test
SlurmctldHost=HOST(127.0.0.1)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
AuthInfo=socket=DIR/munge.sock,cred_expire=10
SlurmctldPort=%d
SlurmdPort=%d
SlurmctldPidFile=DIR/controller.pid
SlurmdPidFile=DIR/node.pid
StateSaveLocation=DIR/state
SlurmdSpoolDir=DIR/spool
ProctrackType=proctrack/linuxproc
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
MailProg=/bin/true
NodeName=HOST NodeAddr=127.0.0.1 CPUs=2
PartitionName=main Nodes=ALL Default=YES
PartitionName=other Nodes=ALL
`, freePort(), freePort()))
	t.Setenv("SLURM_CONF", dir+"/slurm.conf")
	check(t, os.WriteFile(dir+"/slurm.conf", []byte(configuration), 0o644))
	shell(t, "mkdir", dir+"/state", dir+"/spool")
	shell(t, "mungekey", "--create", "--keyfile="+dir+"/munge.key")
	daemon(t, "munged", "--foreground", "--origin=127.0.0.1", "--socket="+dir+"/munge.sock", "--key-file="+dir+"/munge.key",
		"--pid-file="+dir+"/munged.pid", "--seed-file="+dir+"/munged.seed")
	await(t, "munged", func() bool {
		_, err := os.Stat(dir + "/munge.sock")
		return err == nil
	})
	daemon(t, "slurmctld", "-D")
	daemon(t, "slurmd", "-D")
	await(t, "an idle node", func() bool {
		state, _ := exec.CommandContext(t.Context(), "sinfo", "--noheader", "--format=%T").Output()
		return strings.TrimSpace(string(state)) == "idle"
	})
}

func TestOnRealSlurm(t *testing.T) {
	if os.Getenv("GOSAGBI_TEST_SLURM") == "" {
		t.Skip("make test-slurm runs this")
	}
	bin := t.TempDir()
	shell(t, "go", "build", "-o", filepath.Join(bin, programFile), "../../cmd/gosagbi")
	t.Setenv("PATH", bin+":"+os.Getenv("PATH"))
	startSlurm(t)
	sys, ctx := longSystem(), t.Context()
	dir := filepath.Join(t.TempDir(), `Gr(3,8)'s "run" $HOME 100%j`)
	request := Slurm{Shards: 3, CPUs: 1, Partition: "other", Time: "10", Account: "algebra"}

	// While the plan's lock is held, two tasks wait for it and the third for a CPU.
	f := must(createFolder(ctx, sys, dir, 3, nil))
	release := must(lock(ctx, f.path(planFile), false))
	array := must(Submit(ctx, sys, dir, request)).Jobs[0]
	_, err := Submit(ctx, sys, dir, request)
	checkRefused(t, err, "still in Slurm's queue")
	await(t, "two tasks", func() bool { return must(Progress(ctx, dir)).Running == 2 })
	if got := shell(t, "squeue", "--noheader", "--jobs="+array+"_0", "--format=%P %l %a"); got != "other 10:00 algebra\n" {
		t.Errorf("the task has %q", got)
	}
	await(t, "the tasks' first steps", func() bool { return len(must(fs.Glob(os.DirFS(dir), ".shard-*.lock"))) == 2 })
	shell(t, "scancel", array+"_0")
	shell(t, "scontrol", "requeue", array+"_1")
	for _, log := range []string{"shard-0.log", "shard-1.log"} {
		await(t, log, func() bool { return strings.Contains(string(must(os.ReadFile(f.path(log)))), "interrupted") })
	}
	release()

	if res := must(Wait(ctx, dir)); res.Complete || len(res.Solutions) != 4004 || !strings.Contains(res.Why, "shard 0/3") {
		t.Fatal(res)
	}
	if res := must(sagbi.LoadResult(f.path(resultFile))); res.Complete {
		t.Fatal(res)
	}
	must(Submit(ctx, sys, dir, request))
	must(Wait(ctx, dir))
	checkEqualsOneRun(t, sys, dir)
	if merged, _ := merges(t, dir); string(must(os.ReadFile(f.path(resultFile)))) != merged {
		t.Error("result.json is not the merged result")
	}
	if log := string(must(os.ReadFile(f.path("shard-2.log")))); strings.Count(log, "finished") != 1 {
		t.Errorf("a finished shard was submitted again:\n%s", log)
	}
}
