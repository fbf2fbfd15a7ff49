package sagbi

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/moby/sys/atomicwriter"
)

// WriteCSV writes a header and one line for each solution, with two columns for each variable.
func (r *Result) WriteCSV(w io.Writer) error {
	table := csv.NewWriter(w)
	var line []string
	for _, name := range r.Variables {
		line = append(line, "re("+name+")", "im("+name+")")
	}
	line = append(line, "real", "singular", "multiplicity", "certified", "origin", "accuracy", "condition", "residual")
	if err := table.Write(line); err != nil {
		return err
	}
	number := func(x float64) string { return strconv.FormatFloat(x, 'g', -1, 64) }
	for _, s := range r.Solutions {
		line = line[:0]
		for _, x := range s.X {
			line = append(line, number(real(x)), number(imag(x)))
		}
		line = append(line, strconv.FormatBool(s.Real), strconv.FormatBool(s.Singular), strconv.Itoa(s.Multiplicity),
			strconv.FormatBool(s.Certified), string(s.Origin), number(s.Accuracy), number(s.Condition), number(s.Residual))
		if err := table.Write(line); err != nil {
			return err
		}
	}
	table.Flush()
	return table.Error()
}

// Save writes the result to a file whose name ends in .json, .csv or .txt. If it fails, an older file is left as it was.
func (r *Result) Save(path string) error {
	write := map[string]func(io.Writer) error{".json": r.WriteJSON, ".csv": r.WriteCSV, ".txt": r.WriteTable}[strings.ToLower(filepath.Ext(path))]
	if write == nil {
		return &InputError{File: path, Message: "the name must end in .json, .csv or .txt"}
	}
	file, err := atomicwriter.New(path, 0o644)
	if err == nil {
		err = write(file)
		err = cmp.Or(err, file.Close()) // which drops the draft after a failed write
	}
	if err != nil {
		return fmt.Errorf("cannot save %s: %w", path, err)
	}
	return nil
}

// LoadResult reads a result from a JSON file, as written by Save, WriteJSON or gosagbi solve --json.
func LoadResult(path string) (*Result, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, unreadable(path, err)
	}
	result := new(Result)
	if err = json.Unmarshal(data, result); err == nil {
		return result, nil
	}
	fault := &InputError{File: path, Message: err.Error()}
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		before := data[:min(int(syntax.Offset), len(data))]
		fault.Line = 1 + bytes.Count(before, []byte("\n"))
		fault.Column = max(1, len(before)-bytes.LastIndexByte(before, '\n')-1)
	}
	return nil, fault
}
