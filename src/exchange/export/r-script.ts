/** All that it knows of a study comes from the codebook, so no text of a study's can become code. */
export const rScript = `# Loads the CSV files beside it into the list \`study\`, with the types and labels of codebook.csv.
# Use source("load.R"), then for example study$participants. It needs no packages.
# load_study(study_folder, factors = FALSE) keeps the items' numeric codes.

load_study <- function(folder, factors = TRUE) {
  read <- function(name) {
    table <- read.csv(file.path(folder, paste0(name, ".csv")), colClasses = "character",
                      na.strings = "", check.names = FALSE, encoding = "UTF-8")
    # An apostrophe keeps a spreadsheet from running such text as a formula.
    guard <- "^'(?=[\\t\\r\\n]|\\\\s*[-=+@\\uff1d\\uff0b\\uff0d\\uff20])"
    table[] <- lapply(table, function(text) sub(guard, "", text, perl = TRUE))
    table
  }
  typed <- function(text, about) {
    type <- about$type[1]
    as_type <- switch(type, code = , integer = , decimal = as.numeric, date = as.Date, identity)
    values <- as_type(text)
    named <- about[!is.na(about$value), ]
    if (type == "code" && factors) values <- factor(text, named$value, make.unique(named$value_label))
    if (nrow(named) > 0) attr(values, "labels") <- setNames(as_type(named$value), named$value_label)
    structure(values, label = about$label[1])
  }
  codebook <- read("codebook")
  sapply(unique(codebook$table), simplify = FALSE, function(name) {
    table <- read(name)
    about <- codebook[codebook$table == name, ]
    table[] <- Map(typed, table, split(about, about$column)[names(table)])
    table
  })
}

study_folder <- local({
  sourced <- unlist(lapply(sys.frames(), function(frame) if (is.character(frame$ofile)) frame$ofile))
  run <- gsub("~+~", " ", sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE)), fixed = TRUE)
  Find(function(folder) file.exists(file.path(folder, "codebook.csv")), c(dirname(c(rev(sourced), run)), "."))
})
if (is.null(study_folder)) stop("Set the working directory to the folder that has codebook.csv.")
study <- load_study(study_folder)
writeLines(readLines(file.path(study_folder, "report.txt"), encoding = "UTF-8"))
print(sapply(study, nrow))
`;
