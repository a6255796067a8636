;;; algebroid-mode.el --- Edit Algebroid's .curve files  -*- lexical-binding: t -*-

;;; Commentary:
;; For Emacs 29 or later.  Load this file from your init file.

;;; Code:
(require 'eglot)

(define-derived-mode algebroid-mode prog-mode "Algebroid"
  "Major mode for Algebroid's .curve files."
  (setq-local comment-start "# ")
  (modify-syntax-entry ?# "<")
  (modify-syntax-entry ?/ ". 12")
  (modify-syntax-entry ?\n ">")
  (setq-local font-lock-defaults
              `((,(regexp-opt '("use" "assert" "coords" "field" "param" "arithmetic"
                                "for" "if" "then" "else" "in" "and" "or" "not")
                              'symbols)))))

(add-to-list 'auto-mode-alist '("\\.curve\\'" . algebroid-mode))
(add-to-list 'eglot-server-programs '(algebroid-mode "algebroid" "lsp"))
(add-hook 'algebroid-mode-hook #'eglot-ensure)

(provide 'algebroid-mode)
;;; algebroid-mode.el ends here
