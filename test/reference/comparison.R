# Makes comparison.json, which holds seeded data and what R makes of them:
#   Rscript test/reference/comparison.R && npx biome format --write test/reference
set.seed(1998)

arm <- function(n, gain, spread) {
  before <- round(rnorm(n, 45, 15), 3)
  data.frame(before, after = round(0.6 * before + rnorm(n, gain, spread), 3))
}

trial <- function(a, b) {
  welch <- t.test(a$after, b$after)
  fit <- lm(after ~ arm + before, rbind(cbind(a, arm = 1), cbind(b, arm = 0)))
  list(
    a = a, b = b,
    welch = list(
      estimate = mean(a$after) - mean(b$after),
      low = welch$conf.int[1], high = welch$conf.int[2], p = welch$p.value
    ),
    ancova = list(
      estimate = coef(fit)[["arm"]],
      low = confint(fit)["arm", 1], high = confint(fit)["arm", 2], p = coef(summary(fit))["arm", 4]
    )
  )
}

# Base R has Wilson's limits, but not Newcombe's way of joining two.
shares <- function(count, n) {
  wilson <- suppressWarnings(mapply(function(x, of) prop.test(x, of, correct = FALSE)$conf.int, count, n))
  p <- count / n
  list(
    a = list(count = count[1], n = n[1]), b = list(count = count[2], n = n[2]),
    newcombe = list(
      estimate = p[1] - p[2],
      low = p[1] - p[2] - sqrt((p[1] - wilson[1, 1])^2 + (wilson[2, 2] - p[2])^2),
      high = p[1] - p[2] + sqrt((wilson[2, 1] - p[1])^2 + (p[2] - wilson[1, 2])^2)
    )
  )
}

jsonlite::write_json(list(
  made_with = R.version.string,
  trials = list(
    trial(arm(30, 48, 8), arm(21, 40, 16)),
    trial(arm(2, 30, 10), arm(2, 45, 10)),
    trial(arm(4, 40, 2), arm(12, 41, 20))
  ),
  shares = list(
    shares(c(56, 48), c(70, 80)), shares(c(0, 0), c(10, 20)), shares(c(10, 0), c(10, 20)),
    shares(c(0, 1), c(1, 1)), shares(c(412, 450), c(1000, 990))
  )
), "test/reference/comparison.json", auto_unbox = TRUE, digits = NA)
