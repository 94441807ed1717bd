# The chipset checks, with the shortcuts and without.
source .ci/common.sh
need_shared conformance
hold_baseline conformance ../shared/conformance/check
hold_baseline conformance ../shared/conformance/check --flags=--no-shortcuts
hold_baseline disputed ../shared/conformance/check --cases ../shared/conformance/disputed
