package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	"github.com/gosagbi/gosagbi/sagbi"
)

var solveCommand = command{
	name: "solve", arguments: "FILE [FLAGS]", least: 1, most: 1,
	summary: "Find the isolated solutions of a system.\nFILE holds blocks, plain equations or PHCpack input; - is standard input.",
	examples: `gosagbi solve system.txt
			gosagbi solve system.txt --certify --json > result.json
			gosagbi solve - --method polyhedral < system.txt`,
	define: func(flags *flag.FlagSet) action {
		options, write := solverFlags(flags), outputFlags(flags)
		return func(ctx context.Context, c console, arguments []string) error {
			sys, err := loadSystem(c, arguments[0])
			if err != nil {
				return err
			}
			return solve(ctx, c, sys, options(), write)
		}
	},
}

func solve(ctx context.Context, c console, sys *sagbi.System, options []sagbi.Option, write resultWriter) error {
	ctx, done := supervise(ctx, c)
	result, err := sagbi.Solve(ctx, sys, options...)
	done()
	if errors.Is(err, context.Canceled) {
		return errors.New("interrupted")
	}
	if err != nil {
		return err
	}
	return write(c.out, result)
}

var analyzeCommand = command{
	name: "analyze", arguments: "FILE [FLAGS]", least: 1, most: 1,
	summary: "Show a system's bases and weight, and its Bezout, BKK and SAGBI path counts, without solving it.",
	examples: `gosagbi analyze system.txt
			gosagbi analyze system.txt --blocks > blocks.txt`,
	define: func(flags *flag.FlagSet) action {
		blocks := flags.Bool("blocks", false, "write the system in the blocks that were found, with its weight")
		return func(ctx context.Context, c console, arguments []string) error {
			sys, err := loadSystem(c, arguments[0])
			if err != nil {
				return err
			}
			ctx, done := supervise(ctx, c)
			analysis, err := sagbi.Analyze(ctx, sys)
			done()
			switch {
			case err != nil:
			case !*blocks:
				_, err = fmt.Fprintln(c.out, analysis)
			case analysis.Structured == nil:
				err = errors.New("no SAGBI structure was found")
			default:
				_, err = fmt.Fprint(c.out, analysis.Structured)
			}
			return err
		}
	},
}

func loadSystem(c console, path string) (*sagbi.System, error) {
	if path == "-" {
		return sagbi.Read("standard input", c.in)
	}
	return sagbi.Load(path)
}

// solverFlags declares the flags that change a solve. The function that it returns reads them.
func solverFlags(flags *flag.FlagSet) func() []sagbi.Option {
	seed := flags.Int64("seed", 1, "the seed `N` of the random choices; the default is 1")
	threads := flags.Int("threads", 0, "use `N` threads; the default is every core")
	method := flags.String("method", string(sagbi.Auto), "the homotopy `M`: auto (the default), two-step, one-step or polyhedral")
	certify := flags.Bool("certify", false, "prove the solutions in interval arithmetic")
	return func() []sagbi.Option {
		options := []sagbi.Option{sagbi.Seed(*seed), sagbi.Threads(*threads), sagbi.Using(sagbi.Method(*method))}
		if *certify {
			options = append(options, sagbi.Certified())
		}
		return options
	}
}

type resultWriter func(io.Writer, *sagbi.Result) error

// outputFlags declares the flags that choose the form of a result.
func outputFlags(flags *flag.FlagSet) resultWriter {
	asJSON := flags.Bool("json", false, "write the result as JSON")
	asCSV := flags.Bool("csv", false, "write the solutions as CSV")
	return func(w io.Writer, result *sagbi.Result) error {
		switch {
		case *asJSON:
			return result.WriteJSON(w)
		case *asCSV:
			return result.WriteCSV(w)
		}
		return result.WriteTable(w)
	}
}

// supervise returns a context that ends on an interrupt and shows progress on a terminal.
// Call done before printing anything.
func supervise(ctx context.Context, c console) (_ context.Context, done func()) {
	ctx, release := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	if !isTerminal(c.err) {
		return ctx, release
	}
	line := newProgressLine(c.err)
	return sagbi.WithProgress(ctx, line.show), func() {
		release()
		line.clear()
	}
}
