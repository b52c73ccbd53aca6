{"version": 1, "defaults": {"bounds": &b ["x > 0"]},
 "pairs": [{"doc": "a.md", "code": "a.bl", "ignore": *b}]}
