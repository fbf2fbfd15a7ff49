package install

import (
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// recordName is the file that lists the checksum of each notebook as it was written.
const recordName = ".gosagbi-notebooks.json"

// copyNotebooks writes notebooks into dir. It replaces only files that it wrote itself and that
// have not changed since, and returns the names of those that it therefore kept.
func copyNotebooks(notebooks fs.FS, dir string) (kept []string, err error) {
	recordPath := filepath.Join(dir, recordName)
	var before map[string]string
	if data, err := os.ReadFile(recordPath); err == nil && json.Unmarshal(data, &before) != nil {
		before = nil // without a record, every file that differs is the user's
	}
	record := map[string]string{}
	err = fs.WalkDir(notebooks, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		fresh, err := fs.ReadFile(notebooks, name)
		if err != nil {
			return err
		}
		record[name] = checksum(fresh)
		path := filepath.Join(dir, filepath.FromSlash(name))
		present, err := os.ReadFile(path)
		switch {
		case err == nil && checksum(present) == record[name]:
		case errors.Is(err, fs.ErrNotExist), err == nil && checksum(present) == before[name]:
			return writeFile(path, fresh, 0o644)
		default:
			record[name] = before[name]
			kept = append(kept, name)
		}
		return nil
	})
	if err != nil {
		return nil, fmt.Errorf("cannot put the notebooks in %s: %w", dir, err)
	}
	data, err := json.MarshalIndent(record, "", " ")
	if err != nil {
		return nil, err
	}
	return kept, writeFile(recordPath, data, 0o644)
}

func checksum(data []byte) string { return fmt.Sprintf("%x", sha256.Sum256(data)) }
