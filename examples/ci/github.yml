# Checks the models in models/ on every push, and shows each finding at its line.
# Save as .github/workflows/models.yml, and set the repository variable BEM_AIRGAP_SOURCE to where you
# get bem-airgap: a git URL such as git+https://HOST/OWNER/bem-airgap.git@COMMIT, or a path such as
# ./tools/bem-airgap.
name: Models
on: [push, pull_request]
permissions:
  contents: read
jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: python -m pip install "$BEM_AIRGAP_SOURCE"
        env:
          BEM_AIRGAP_SOURCE: ${{ vars.BEM_AIRGAP_SOURCE }}
      - run: bem-airgap check models --strict --format github
