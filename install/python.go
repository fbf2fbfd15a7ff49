package install

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
)

var errNoPython = errors.New(`JupyterLab needs Python 3.9 or later, and none is on PATH. Install it, then run this again:
  Debian, Ubuntu   sudo apt install python3 python3-venv
  Fedora           sudo dnf install python3
  macOS            brew install python, or the installer from https://www.python.org/downloads/
  Windows          winget install Python.Python.3.13, or the same installer`)

// findPython runs each candidate, since Windows and macOS have stand-ins for a missing Python.
func findPython(ctx context.Context) (path string, found bool) {
	for _, name := range []string{"python3", "python", "py"} {
		path, err := exec.LookPath(name)
		if err == nil && exec.CommandContext(ctx, path, "-c", "import sys; sys.exit(sys.version_info < (3, 9))").Run() == nil {
			return path, true
		}
	}
	return "", false
}

// privateLab returns the Python of a virtual environment that has JupyterLab, making one if needed.
func privateLab(ctx context.Context, log io.Writer) (string, error) {
	cache, err := os.UserCacheDir()
	if err != nil {
		return "", err
	}
	dir := filepath.Join(cache, "gosagbi", "jupyterlab")
	python, finished := filepath.Join(dir, "bin", "python"), filepath.Join(dir, "finished")
	if runtime.GOOS == "windows" {
		python = filepath.Join(dir, "Scripts", "python.exe")
	}
	// An upgrade of the system's Python can break an environment that was whole.
	const works = "import importlib.util, sys; sys.exit(not importlib.util.find_spec('jupyterlab'))"
	if exists(finished) && exec.CommandContext(ctx, python, "-c", works).Run() == nil {
		fmt.Fprintf(log, "JupyterLab is not on PATH. Using the private copy in %s\n", dir)
		return python, nil
	}
	base, found := findPython(ctx)
	if !found {
		return "", errNoPython
	}
	fmt.Fprintf(log, "JupyterLab is not on PATH. Putting JupyterLab 4 and ipywidgets in %s\nThis happens once and takes a minute or two.\n", dir)
	run := func(program string, arguments ...string) error {
		cmd := exec.CommandContext(ctx, program, arguments...)
		cmd.Stdout, cmd.Stderr = log, log
		return cmd.Run()
	}
	if err := run(base, "-m", "venv", "--clear", dir); err != nil {
		return "", fmt.Errorf("%s could not make a virtual environment (on Debian and Ubuntu: sudo apt install python3-venv): %w", base, err)
	}
	if err := run(python, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "jupyterlab>=4,<5", "ipywidgets>=8,<9"); err != nil {
		return "", fmt.Errorf("pip could not install JupyterLab; check the network and run this again: %w", err)
	}
	return python, writeFile(finished, nil, 0o644)
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
