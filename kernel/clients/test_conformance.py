"""jupyter_kernel_test, with a sample for each of its tests."""

import jupyter_kernel_test
import pytest

pytestmark = pytest.mark.usefixtures("installed")


class TestKernel(jupyter_kernel_test.KernelTests):
    kernel_name = "gosagbi"
    language_name = "go"
    file_extension = ".go"

    code_hello_world = 'fmt.Println("hello, world")'
    code_stderr = 'import "os"\nfmt.Fprintln(os.Stderr, "oops")'
    code_generate_error = 'panic("oops")'
    code_page_something = "sagbi.Solve?"
    code_inspect_sample = "fmt.Println"
    code_clear_output = "display.Clear()"
    completion_samples = (
        {"text": "fmt.Sprint", "matches": {"Sprint", "Sprintf", "Sprintln"}},
        {"text": "%%s", "matches": {"%%system"}},
    )
    complete_code_samples = ("1", "x := 1", "func f() {}", "%who", "!ls", "%%time\n1\n")
    incomplete_code_samples = ("func f() {", "s := `a", "1 +", "%%system s\nx")
    invalid_code_samples = ("x := := 1", ")")
    code_execute_result = (
        {"code": "6 * 7", "result": "42"},
        {"code": "[]int{1, 2}", "result": "[1 2]"},
        {"code": "display.LaTeX(`x^2`)", "mime": "text/latex", "result": r"$\displaystyle x^2$"},
    )
    code_display_data = (
        {"code": 'display.Show(display.HTML("<b>bold</b>"))', "mime": "text/html"},
        {"code": 'display.Show(display.Markdown("*slanted*"))', "mime": "text/markdown"},
        {"code": 'display.Show(display.SVG("<svg/>"))', "mime": "image/svg+xml"},
    )
    code_history_pattern = "6 ? 7"
    supported_history_operations = ("tail", "range", "search")


class TestWelcome(jupyter_kernel_test.IopubWelcomeTests):
    kernel_name = "gosagbi"
    support_iopub_welcome = True
