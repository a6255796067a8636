rules:
  unpinned-uses:
    config:
      policies:
        # GitHub's own actions are trusted as far as its runners are. Any other needs a hash.
        actions/*: ref-pin
