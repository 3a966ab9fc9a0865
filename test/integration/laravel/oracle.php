<?php

// Answers one question a line, as JSON: what Laravel says of some rules and data, or PHP of a pattern or a date.

use Illuminate\Translation\ArrayLoader;
use Illuminate\Translation\Translator;
use Illuminate\Validation\Factory;

set_error_handler(function ($level, $message) {
    if ($level !== E_DEPRECATED && (error_reporting() & $level)) throw new ErrorException($message);
});

function afterMiddleware($value)
{
    if (is_array($value)) return array_map('afterMiddleware', $value);
    return is_string($value) ? (trim($value) === '' ? null : trim($value)) : $value;
}

function validate(array $question): array
{
    require_once 'Illuminate/Validation/autoload.php';
    if (preg_match('/dns|active.?url/i', json_encode($question['rules']))) exit('A rule that asks DNS is never run');

    $loader = (new ArrayLoader())->addMessages('en', 'validation', $question['lang'] ?? []);
    $factory = new Factory(new Translator($loader, 'en'));
    // Since Laravel 9 this is the default.
    $factory->excludeUnvalidatedArrayKeys();
    $data = $question['middleware'] ? afterMiddleware($question['data']) : $question['data'];
    $validator = $factory->make($data, $question['rules'], $question['messages'] ?? [], $question['attributes'] ?? []);
    if ($validator->passes()) return ['validated' => $validator->validated()];
    return ['failed' => array_map('array_keys', $validator->failed()), 'messages' => $validator->errors()->toArray()];
}

function answer(array $question): array
{
    date_default_timezone_set($question['timeZone'] ?? 'UTC');
    if (isset($question['pattern'])) {
        return ['matches' => array_map(fn ($text) => preg_match($question['pattern'], $text), $question['texts'])];
    }
    if (isset($question['date'])) {
        $parts = date_parse($question['date']);
        $time = strtotime($question['date'], $question['now']);
        return ['time' => $time, 'isDate' => $time !== false && checkdate((int) $parts['month'], (int) $parts['day'], (int) $parts['year'])];
    }
    return validate($question);
}

while (($line = fgets(STDIN)) !== false) {
    try {
        $answer = answer(json_decode($line, true));
    } catch (Throwable $error) {
        $answer = ['error' => $error->getMessage()];
    }
    echo json_encode($answer, JSON_INVALID_UTF8_SUBSTITUTE), "\n";
}
