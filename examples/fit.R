# Uploads a data frame, chooses p and lambda by cross-validation, and predicts a price.
#
#     Rscript examples/fit.R [URL]      (from the project's folder)
#
# Needs the packages curl and jsonlite. Set GROUPLASSO_KEY if the service asks for a key.

url <- sub("/$", "", c(commandArgs(trailingOnly = TRUE), "http://localhost:8080")[1])

# GET without a body; POST with one. digits = NA keeps jsonlite from rounding to four decimals.
api <- function(path, body = NULL) {
  headers <- list("Content-Type" = "application/json")
  key <- Sys.getenv("GROUPLASSO_KEY")
  if (nzchar(key)) headers$Authorization <- paste("Bearer", key)
  handle <- curl::handle_setheaders(curl::new_handle(), .list = headers)
  if (!is.null(body)) {
    json <- jsonlite::toJSON(body, auto_unbox = TRUE, digits = NA, na = "null")
    curl::handle_setopt(handle, copypostfields = json)
  }
  response <- curl::curl_fetch_memory(paste0(url, "/api/v1/", path), handle)
  text <- rawToChar(response$content)
  Encoding(text) <- "UTF-8"
  answer <- jsonlite::parse_json(text, simplifyVector = TRUE)
  if (response$status_code >= 400) stop(answer$detail, call. = FALSE)
  answer
}

houses <- read.csv("examples/houses.csv")
dataset <- api("datasets?name=houses", houses)

fit <- api("fits", list(
  datasetId = dataset$id,
  response = "price",
  groups = list(list(name = "garden", columns = I(c("garden_area", "garden_sun")))),
  p = list(1.5, 2, "inf"),
  standardize = TRUE,
  crossValidation = list(rule = "one_standard_error")
))
while (fit$status %in% c("queued", "running")) fit <- api(paste0("fits/", fit$id, "?wait=30"))
if (fit$status != "succeeded") stop("The fit ended as ", fit$status, ". ", fit$error, call. = FALSE)
for (text in fit$warnings) warning(text, call. = FALSE)

result <- api(paste0("fits/", fit$id, "/result"))
cat(sprintf("p = %s, lambda = %.3g, converged: %s\n", result$p, result$lambda, result$converged))
print(result$coefficients[c("group", "feature", "value")], digits = 3, row.names = FALSE)

house <- data.frame(
  district = "centre", area = 100, rooms = 3, age = 10, heating = "gas", garden_area = 200, garden_sun = 4,
  distance_school = 2, distance_shop = 2, distance_station = 5, door_colour = "green"
)
predictions <- api(paste0("fits/", fit$id, "/predictions"), house)
cat(sprintf("Predicted price: %.1f\n", predictions$values[1, 1]))
cat(sprintf("Plots: %s/#fit=%s\n", url, fit$id))
