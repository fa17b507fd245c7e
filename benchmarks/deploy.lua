-- The typical call, for wrk.
wrk.method = "POST"
wrk.headers["Content-Type"] = "application/json"
wrk.body = '{"service":"api","on":"2026-01-05","tag":["a"]}'
