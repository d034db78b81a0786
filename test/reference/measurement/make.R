# Makes the seeded answers in this folder, and expected.json, which holds what R makes of them:
#   Rscript test/reference/measurement/make.R && npx biome format --write test/reference
suppressMessages(library(psych))
set.seed(1951)
path <- function(name) file.path("test/reference/measurement", name)
save <- function(data, name) write.csv(data[sample(nrow(data)), ], path(name), row.names = FALSE, quote = FALSE, na = "")
blanked <- function(x, share, as = NA) replace(x, runif(length(x)) < share, as)

# Each item follows one of the traits, which share a general one. A tenth miss each visit.
simulate <- function(who, items, traits, codes, shifts) {
  n <- nrow(who)
  general <- rnorm(n, 0, 1.1)
  general[1:6] <- c(-9, -9, 9, 9, 9, 9)
  own <- matrix(rnorm(n * max(traits), 0, 1.2), n)
  ease <- rnorm(length(items), 0, 0.4)
  do.call(rbind, lapply(names(shifts), function(visit) {
    level <- general + shifts[[visit]] + rnorm(n, 0, 0.35)
    answers <- sapply(seq_along(items), function(j) {
      step <- round(level + own[, traits[j]] + ease[j] + rnorm(n, 0, 0.8) + (length(codes) + 1) / 2)
      blanked(codes[pmin(length(codes), pmax(1, step))], 0.008)
    })
    colnames(answers) <- items
    cbind(who, visit, answers, elsewhere = blanked(round(50 + 6 * level + rnorm(n, 0, 9)), 0.1))[runif(n) > 0.1, ]
  }))
}

iccs <- function(pairs) {
  fit <- ICC(pairs, lmer = FALSE)
  row <- function(i) as.list(setNames(unlist(fit$results[i, c("ICC", "lower bound", "upper bound")]), c("value", "low", "high")))
  squares <- fit$stats["MS", ]
  list(agreement = row(2), consistency = row(3), sem = sqrt(squares[[3]] + (squares[[2]] - squares[[3]]) / nrow(pairs)))
}

rotated <- function(x, count) {
  loadings <- unclass(principal(x, count, rotate = "none")$loadings)
  if (count == 1) return(list(count = 1, loadings = unname(loadings)))
  # promax() alone would stop its varimax at five digits or fewer.
  pattern <- unclass(promax(varimax(loadings, eps = 1e-15)$loadings)$loadings)
  pattern <- pattern %*% diag(sign(colSums(pattern)))
  phi <- solve(crossprod(qr.solve(loadings, pattern)))
  places <- order(diag(phi %*% crossprod(pattern)), decreasing = TRUE)
  list(count = count, loadings = unname(pattern[, places]), correlations = phi[places, places])
}

# `values` has NA for "does not apply". `ends` are the scale's, and `worst` and `best` the items'.
measure <- function(data, values, score, ends, worst, best, count = NULL) {
  at <- data$visit == "3m"
  key <- paste(data$participant, data$side)
  pairs <- function(x, visit) na.omit(cbind(x[at], x[data$visit == visit][match(key[at], key[data$visit == visit])]))
  spearman <- function(a, b) cor(round(a[at], 8), round(b[at], 8), method = "spearman", use = "complete.obs")
  percent <- function(x, end) 100 * mean(abs(x[at] - end) < 1e-8, na.rm = TRUE)
  complete <- na.omit(values[at, ])
  alphas <- suppressWarnings(suppressMessages(alpha(complete, warnings = FALSE)))
  # Debian has no package for Loevinger's H, so this is its definition, pair by pair.
  covariances <- function(x) cov(x) * (1 - diag(ncol(x)))
  observed <- covariances(complete)
  greatest <- covariances(sapply(complete, sort))
  eigenvalues <- eigen(cor(complete))$values
  retest <- pairs(score, "retest")
  icc <- iccs(retest)
  gaps <- retest[, 2] - retest[, 1]
  course <- pairs(score, "baseline")
  change <- course[, 1] - course[, 2]
  blank <- is.na(data[at, names(values)])
  worst <- rep_len(worst, ncol(values))
  best <- rep_len(best, ncol(values))
  list(
    forms = sum(at), scored_forms = sum(!is.na(score[at])), complete_forms = nrow(complete),
    missing_percent = 100 * mean(blank), mean = mean(score[at], na.rm = TRUE), sd = sd(score[at], na.rm = TRUE),
    floor_percent = percent(score, ends[1]), ceiling_percent = percent(score, ends[2]),
    alpha = alphas$total$raw_alpha, scalability = sum(observed) / sum(greatest), kmo = KMO(complete)$MSA,
    eigenvalues = eigenvalues, components = rotated(complete, if (is.null(count)) sum(eigenvalues > 1) else count),
    retest_pairs = nrow(retest), icc_agreement = icc$agreement, icc_consistency = icc$consistency,
    sem = icc$sem, sdc = 1.96 * sqrt(2) * icc$sem,
    bland_altman = list(mean_difference = mean(gaps), low = mean(gaps) - 1.96 * sd(gaps), high = mean(gaps) + 1.96 * sd(gaps)),
    change_pairs = nrow(course), mean_change = mean(change),
    effect_size = mean(change) / sd(course[, 2]), srm = mean(change) / sd(change),
    correlations = list(list(
      column = "elsewhere", pairs = sum(at & !is.na(score + data$elsewhere)), spearman = spearman(score, data$elsewhere)
    )),
    items = lapply(seq_along(values), function(j) {
      x <- values[[j]]
      list(
        item = names(values)[j], missing_percent = 100 * mean(blank[, j]), not_applicable = sum(is.na(x[at]) & !blank[, j]),
        mean = mean(x[at], na.rm = TRUE), sd = sd(x[at], na.rm = TRUE),
        floor_percent = percent(x, worst[j]), ceiling_percent = percent(x, best[j]),
        spearman_total = spearman(x * sign(best[j] - worst[j]), score), alpha_without = alphas$alpha.drop$raw_alpha[j],
        scalability = sum(observed[j, ]) / sum(greatest[j, ]), icc_agreement = iccs(pairs(x, "retest"))$agreement
      )
    })
  )
}

mean_of <- function(values, needed) ifelse(rowSums(!is.na(values)) >= needed, rowMeans(values, na.rm = TRUE), NA)
numbered <- function(stem, count) paste0(stem, seq_len(count))
shifts <- c(baseline = -1, "3m" = 0.3, retest = 0.4)

tasks <- numbered("L", 29)
lem <- simulate(data.frame(participant = 1:130), tasks, rep_len(c(1, 1, 2, 3), 29), 1:5, shifts)
for (item in c("L2", "L4", "L20", "L24")) lem[[item]] <- blanked(lem[[item]], 0.06, 8)
lem[7:12, tasks[5:8]] <- NA
lem[150:153, tasks[5:8]] <- NA
save(lem, "lem.csv")
lem_values <- as.data.frame(lapply(lem[tasks], function(x) replace(x, x == 8, NA)))
lem_score <- 25 * (mean_of(lem_values, 26 - rowSums(lem[c("L4", "L20", "L24")] == 8, na.rm = TRUE)) - 1)

knees <- data.frame(participant = c(1:45, 1:15), side = rep(c("right", "left"), c(45, 15)))
koos_items <- c(numbered("S", 7), numbered("P", 9), numbered("A", 17), numbered("SP", 5), numbered("Q", 4))
koos <- simulate(knees, koos_items, rep_len(1:2, 42), 4:0, shifts)
save(koos, "koos.csv")
pain <- koos[numbered("P", 9)]
womac <- koos[paste0("P", 5:9)]

terms <- jsonlite::read_json("instruments/lhs/definition.json")$scores[[1]]$formula$greatest[[2]]$sum[-1]
weights <- setNames(lapply(terms, function(term) unlist(term$`in`)), sapply(terms, function(term) term$lookUp))
lhs <- simulate(data.frame(participant = 1:40), names(weights), rep(1, 6), 6:1, shifts)
save(lhs, "lhs.csv")
lhs_values <- as.data.frame(Map(function(weight, codes) unname(weight[codes]), weights, lhs[names(weights)]))

people <- jsonlite::fromJSON("instruments/disability-survey/definition.json")$survey$cases$id
group <- rep(c(1, 2, NA), c(38, 20, 2))
severity <- rnorm(60)
survey <- data.frame(participant = 1:60, visit = "survey", respondent_group = group)
for (j in seq_along(people)) {
  level <- 2 + j / 3 + severity + (group %in% 1) * (j %% 3) + rnorm(60, 0, 1 + group %in% 1)
  survey[[paste0(people[j], "_class")]] <- blanked(pmin(3, pmax(0, round(level / 3))), 0.02)
  survey[[paste0(people[j], "_rating")]] <- blanked(pmin(10, pmax(0, round(level))), 0.02)
}
survey[c(3, 4, 50), 3 + 18:36] <- NA
save(survey, "disability-survey.csv")
is_excluded <- rowSums(!is.na(survey[-(1:3)])) < 18
kept <- survey[!is_excluded, ]
tests <- lapply(people, function(name) t.test(kept[[paste0(name, "_rating")]] ~ kept$respondent_group))
corrected <- p.adjust(sapply(tests, function(test) test$p.value), "bonferroni")
ratings <- na.omit(kept[paste0(people, "_rating")])

jsonlite::write_json(list(
  made_with = paste0(R.version.string, ", psych ", packageVersion("psych")),
  lem = measure(lem, lem_values, lem_score, c(0, 100), 1, 5),
  koos_pain = measure(koos, pain, 100 - 25 * mean_of(pain, 5), c(0, 100), 4, 0, 2),
  womac_pain = measure(koos, womac, 5 * mean_of(womac, 4), c(0, 20), 0, 4, 2),
  lhs = measure(lhs, lhs_values, pmax(0, 0.456 + rowSums(lhs_values)), c(0, 1), sapply(weights, min), sapply(weights, max)),
  ratings = list(
    complete_forms = nrow(ratings), mean = mean(rowMeans(ratings)), alpha = suppressMessages(alpha(ratings))$total$raw_alpha,
    kmo = KMO(ratings)$MSA, components = rotated(ratings, sum(eigen(cor(ratings))$values > 1)),
    survey = list(
      excluded = sum(is_excluded), without_group = sum(is.na(kept$respondent_group)),
      groups = lapply(1:2, function(g) list(group = g, forms = sum(kept$respondent_group %in% g), excluded = sum(is_excluded & group %in% g))),
      cases = lapply(seq_along(people), function(j) list(
        case = people[j],
        groups = lapply(1:2, function(g) {
          own <- kept[kept$respondent_group %in% g, paste0(people[j], c("_class", "_rating"))]
          shares <- 100 * prop.table(table(factor(own[[1]], 0:3)))
          list(classes = data.frame(percent = as.vector(shares)), mean = mean(own[[2]], na.rm = TRUE), sd = sd(own[[2]], na.rm = TRUE))
        }),
        difference = with(tests[[j]], list(
          estimate = estimate[[1]] - estimate[[2]], low = conf.int[1], high = conf.int[2], p = p.value, p_bonferroni = corrected[j]
        ))
      ))
    )
  )
), path("expected.json"), auto_unbox = TRUE, digits = 10)
