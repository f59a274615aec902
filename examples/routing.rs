//! Routes requests with one pass of one machine, however many routes there are.
//!
//! Move the arm for `/users/me` below the one after it, and the build fails: it could never win.

use automata::dfa_match;

fn route(request: &str) -> &'static str {
    dfa_match!(request {
        regex("GET /") => "the home page",
        regex("GET /users/me") => "your own profile",
        regex("GET /users/[a-z0-9_]{1,20}") => "someone's profile",
        regex("(PUT|DELETE) /posts/[1-9][0-9]*") => "a change to a post",
        regex(r"GET /static/[a-z0-9_./-]+") - regex(r".*\.\..*") => "a file",
        regex("[A-Z]+ /.*") => "404 Not Found",
        _ => "400 Bad Request",
    })
}

fn main() {
    for request in [
        "GET /",
        "GET /users/me",
        "GET /users/kleene",
        "DELETE /posts/42",
        "GET /static/css/site.css",
        "GET /static/../secret",
        "hello?",
    ] {
        println!("{request:26} {}", route(request));
    }
}
