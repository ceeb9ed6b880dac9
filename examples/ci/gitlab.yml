# Checks the models in models/, and shows the findings in the pipeline's test report.
# Add to .gitlab-ci.yml, and set the CI/CD variable BEM_AIRGAP_SOURCE to where you get bem-airgap: a git
# URL such as git+https://HOST/OWNER/bem-airgap.git@COMMIT, or a path such as ./tools/bem-airgap.
check-models:
  image: python:3.12
  script:
    - python -m pip install "$BEM_AIRGAP_SOURCE"
    - bem-airgap check models --strict --format junit > bem-airgap.xml
  artifacts:
    when: always
    reports:
      junit: bem-airgap.xml
