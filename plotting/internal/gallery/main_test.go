package main

import (
	"os"
	"regexp"
	"strings"
	"testing"
)

func TestThePageShowsTheCallsThatMakeItsPictures(t *testing.T) {
	source, page := string(check(os.ReadFile("main.go"))), string(check(os.ReadFile("../../../docs/pictures.md")))
	page = strings.ReplaceAll(page, "\r\n", "\n")
	pictures := regexp.MustCompile(`"([a-z-]+)": +check\((.*)\),`).FindAllStringSubmatch(source, -1)
	if shown := strings.Count(page, "images/"); shown != len(pictures) || shown == 0 {
		t.Errorf("the page shows %d pictures, and %d are drawn", shown, len(pictures))
	}
	for _, picture := range pictures {
		if !strings.Contains(page, picture[2]+"\n```\n\n<img src=\"images/"+picture[1]+".png\"") {
			t.Errorf("the page does not show %s.png below %s", picture[1], picture[2])
		}
	}
	for _, input := range regexp.MustCompile(`(\w+) := check\((.*)\)`).FindAllStringSubmatch(source, -1) {
		if line := input[1] + ", err := " + input[2]; !strings.Contains(page, line) {
			t.Errorf("the page lacks %s", line)
		}
	}
}
