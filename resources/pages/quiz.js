const form = document.querySelector("form");
const exercises = [...form.querySelectorAll(".exercise")];

// A marked quiz is locked, so that its score stays true.
function lock(locked) {
  for (const control of form.querySelectorAll("input, [type=submit]")) control.disabled = locked;
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  for (const exercise of exercises) {
    exercise.classList.add("marked", exercise.querySelector("[data-answer]").checked ? "right" : "wrong");
  }
  form.querySelector("output").value = `${form.querySelectorAll(".right").length} / ${exercises.length}`;
  lock(true);
});

form.addEventListener("reset", () => {
  for (const exercise of exercises) exercise.classList.remove("marked", "right", "wrong");
  lock(false);
});
