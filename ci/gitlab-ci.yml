# Copy this job into .gitlab-ci.yml and fill in the lines marked SET THIS.
sirna:
  image: debian:12
  # For a large manifest:
  # parallel: 4
  rules:
    - if: $CI_PIPELINE_SOURCE == "merge_request_event"
    - if: $CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH
  variables:
    SIRNA_SOURCE: "" # SET THIS to the git URL of your copy of sirna,
    SIRNA_REVISION: "" # SET THIS to a tag or commit of it.
    GIT_DEPTH: "0"
  cache:
    key: sirna-$CI_NODE_INDEX
    paths: [.sirna-ci/]
    when: always
  before_script:
    - |
      : "${SIRNA_SOURCE:?set it in .gitlab-ci.yml}" "${SIRNA_REVISION:?set it in .gitlab-ci.yml}"
      if ! command -v git >/dev/null; then
        apt-get update -qq
        apt-get install -qq -y --no-install-recommends git ca-certificates
      fi
    # GitLab caches only within the checkout, where a commit could plant a program or a translation.
    - |
      planted=$(git ls-files .sirna-ci)
      if [ -n "$planted" ]; then
        echo "error: .sirna-ci is this job's cache and must not be committed" >&2
        exit 2
      fi
    - |
      source=$(mktemp -d)
      git clone --quiet --no-checkout "$SIRNA_SOURCE" "$source"
      git -C "$source" checkout --quiet "$SIRNA_REVISION"
      "$source/ci/provide" .sirna-ci/program
      rm -rf "$source"
  script:
    - >-
      .sirna-ci/program/sirna check --since auto
      --shard "${CI_NODE_INDEX:-1}/${CI_NODE_TOTAL:-1}" --cache-dir .sirna-ci/cache
      --report junit=sirna-junit.xml --report gitlab=sirna-quality.json
  artifacts:
    when: always
    reports:
      junit: sirna-junit.xml
      codequality: sirna-quality.json
