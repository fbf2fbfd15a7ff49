package mime

import (
	"fmt"
	"reflect"
	"strings"
)

const (
	maxTextBytes = 100_000
	maxElements  = 1000
	maxNesting   = 100
)

// plainText prints a value as fmt does, cut to a length that a browser can hold.
func plainText(value any) string {
	v := reflect.ValueOf(value)
	if !printsItself(v) && nestsEndlessly(v, 0) {
		return fmt.Sprintf("a %T that contains itself, or is nested more than %d deep", value, maxNesting)
	}
	if v.Kind() == reflect.Slice && v.Len() > maxElements && !printsItself(v) {
		head := strings.TrimSuffix(plainText(v.Slice(0, maxElements).Interface()), "]")
		return fmt.Sprintf("%s … and %d more]", head, v.Len()-maxElements)
	}
	text := sprint(v)
	if len(text) > maxTextBytes {
		return fmt.Sprintf("%s … and %d more bytes", strings.ToValidUTF8(text[:maxTextBytes], ""), len(text)-maxTextBytes)
	}
	return text
}

// sprint puts commas between formulas, since [x -y] reads as one.
func sprint(v reflect.Value) string {
	if printsItself(v) || !listsFormulas(v.Type()) {
		return fmt.Sprint(v.Interface())
	}
	elements := make([]string, v.Len())
	for i := range elements {
		elements[i] = sprint(v.Index(i))
	}
	return "[" + strings.Join(elements, ", ") + "]"
}

func listsFormulas(t reflect.Type) bool {
	if t.Kind() != reflect.Slice {
		return false
	}
	return typesets(t.Elem()) || t.Elem().Kind() == reflect.Slice && typesets(t.Elem().Elem())
}

func printsItself(v reflect.Value) bool {
	if !v.CanInterface() {
		return false
	}
	switch v.Interface().(type) {
	case fmt.Stringer, fmt.Formatter, error:
		return true
	}
	return false
}

// nestsEndlessly follows what fmt follows: a map or slice inside itself would overflow
// the stack, which ends the process.
func nestsEndlessly(v reflect.Value, depth int) bool {
	if depth > maxNesting {
		return true
	}
	switch v.Kind() {
	case reflect.Pointer:
		return depth == 0 && nestsEndlessly(v.Elem(), depth+1)
	case reflect.Interface:
		return nestsEndlessly(v.Elem(), depth+1)
	case reflect.Struct:
		for i := range v.NumField() {
			if nestsEndlessly(v.Field(i), depth+1) {
				return true
			}
		}
	case reflect.Slice, reflect.Array, reflect.Map:
		for _, element := range v.Seq2() {
			if nestsEndlessly(element, depth+1) {
				return true
			}
		}
	}
	return false
}
