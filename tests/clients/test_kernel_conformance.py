"""Jupyter's own conformance suite, with a sample for each feature that the kernel offers."""

import jupyter_kernel_test
import pytest
from kernels import PAPER


@pytest.mark.usefixtures("jupyter_env")
class TestConformance(jupyter_kernel_test.KernelTests):
    kernel_name = "algebroid"
    language_name = "algebroid"
    file_extension = ".curve"
    completion_samples = [{"text": "tjur", "matches": {"tjurina", "tjurina_basis"}}]
    complete_code_samples = ["1 + 1", PAPER, "f(a) = a^2; f(3)"]
    incomplete_code_samples = ["curve((t^2,", "1 +", "n ="]
    invalid_code_samples = ["1 + )", "]"]
    code_generate_error = "1/0"
    code_execute_result = [
        {"code": "6 * 7", "result": "42"},
        {"code": f"{PAPER}\nv(y^2 - xz)", "result": "(17, 17)"},
    ]
    code_history_pattern = "6 ? 7*"
    supported_history_operations = ("tail", "range", "search")
    code_inspect_sample = "conductor"
    code_stderr = "w = 1"

    # The notation has no statement that prints, pages, displays or clears. Progress is tested apart.
    test_execute_stdout = test_pager = test_display_data = test_clear_output = None


@pytest.mark.usefixtures("jupyter_env")
class TestWelcome(jupyter_kernel_test.IopubWelcomeTests):
    kernel_name = "algebroid"
    support_iopub_welcome = True
